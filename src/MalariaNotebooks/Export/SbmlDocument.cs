using System.Xml.Linq;
using static MalariaNotebooks.SbmlElements;

namespace MalariaNotebooks;

/// <summary>Lays one model out as SBML.</summary>
internal sealed class SbmlDocument
{
    private const double SecondsPerDay = 86_400;

    private readonly Model model;
    private readonly SbmlIds ids;
    private readonly string habitat;
    private readonly SbmlEvents events;

    public SbmlDocument(Model model)
    {
        this.model = model;
        ids = new SbmlIds(model);
        habitat = ids.Fresh("habitat");
        events = new(model, ids, Prepared);
    }

    public XElement ToXml() =>
        Element(
            "sbml",
            [("level", 3), ("version", 2)],
            Element(
                "model",
                [
                    ("id", ids.Fresh(model.Name)),
                    ("name", model.Name),
                    ("substanceUnits", "item"),
                    ("timeUnits", "day"),
                    ("extentUnits", "item"),
                ],
                Notes(Remarks()),
                ListOf("UnitDefinitions", [Days("day", exponent: 1), Days("per_day", exponent: -1)]),
                ListOf(
                    "Compartments",
                    [
                        Element(
                            "compartment",
                            [("id", habitat), ("size", 1), ("units", "dimensionless"), ("constant", true)]
                        ),
                    ]
                ),
                ListOf("Species", model.Compartments.Select(Species)),
                ListOf(
                    "Parameters",
                    [
                        .. model.Parameters.Select(Constant),
                        .. model.Structure.Definitions.Select(Computed),
                        .. events.Parameters,
                    ]
                ),
                ListOf(
                    "InitialAssignments",
                    model
                        .Parameters.Where(FollowsOthers)
                        .Select(parameter =>
                            Element("initialAssignment", [("symbol", parameter.Id)], Formula(parameter.Default))
                        )
                ),
                ListOf(
                    "Rules",
                    model.Structure.Definitions.Select(definition =>
                        Element("assignmentRule", [("variable", definition.Id)], Formula(definition.Formula))
                    )
                ),
                ListOf("Reactions", model.Flows.Select(Reaction)),
                ListOf("Events", events.Events)
            )
        );

    private IEnumerable<string> Remarks() =>
        [
            "Exported by Malaria Notebooks. Species are numbers of individuals, and time is in days.",
            model.ActiveDelays().Length > 0 ? "Before day 0 every species has its initial amount." : "",
            .. model
                .Dynamics.Delays.Where(delay => model[delay.Lag] == 0)
                .Select(delay =>
                    $"The delay {delay.Lag} is 0 and is left out. To use it, set it and export again: "
                    + "changing it in this file delays nothing."
                ),
            .. model
                .Requirements.Where(requirement => requirement.Subject is null)
                .Select(requirement =>
                    $"Keep {requirement.Value} at most {Names.Exact(requirement.Limit)}, {requirement.Reason}."
                ),
            .. model.Caveats(),
        ];

    private XElement Formula(Expr formula) => MathML.Of(Prepared(formula));

    // Many simulators refuse any file that mentions a delay, so one of 0 or of a table is written without.
    private Expr Prepared(Expr formula) =>
        formula
            .Rewrite(node => node.Operation == Operation.Delayed ? model.Structure.Expand(node) : null)
            .Rewrite(node =>
                node is { Operation: Operation.Delayed, Operands: [var compartment, var lag] } && model[lag] == 0
                    ? compartment
                    : null
            );

    private bool FollowsOthers(Parameter parameter, int index) =>
        !model.IsSet(index) && parameter.Default.Operation != Operation.Constant;

    private static XElement Days(string id, int exponent) =>
        Element(
            "unitDefinition",
            [("id", id)],
            ListOf(
                "Units",
                [
                    Element(
                        "unit",
                        [("kind", "second"), ("exponent", exponent), ("scale", 0), ("multiplier", SecondsPerDay)]
                    ),
                ]
            )
        );

    private XElement Species(Compartment compartment) =>
        Element(
            "species",
            [
                ("id", compartment.Id),
                ("name", compartment.Id),
                ("compartment", habitat),
                ("initialAmount", model[compartment.Id]),
                ("hasOnlySubstanceUnits", true),
                ("boundaryCondition", false),
                ("constant", false),
            ],
            Notes(compartment.Description)
        );

    private XElement Constant(Parameter parameter) =>
        Element(
            "parameter",
            [
                ("id", parameter.Id),
                ("name", parameter.Id),
                ("value", model[parameter.Id]),
                ("units", UnitsOf(parameter)),
                ("constant", !model.Structure.IsTrigger(parameter.Id)),
            ],
            Notes(
                parameter.Description,
                parameter.Unit == "" ? "" : $"Unit: {parameter.Unit}",
                parameter.Source == "" ? "" : $"Source of the default: {parameter.Source}"
            )
        );

    private static string? UnitsOf(Parameter parameter) =>
        parameter switch
        {
            { Unit: "per day" } => "per_day",
            { Unit: "days" } => "day",
            { Domain: Domain.Probability } => "dimensionless",
            _ => null,
        };

    private static XElement Computed(Definition definition) =>
        Element(
            "parameter",
            [("id", definition.Id), ("name", definition.Id), ("constant", false)],
            Notes(definition.Description)
        );

    private XElement Reaction(Flow flow, int index)
    {
        IEnumerable<XElement> End(string? compartment) =>
            compartment is null
                ? []
                : [Element("speciesReference", [("species", compartment), ("stoichiometry", 1), ("constant", true)])];
        var modifiers = model
            .Structure.Expand(flow.Rate)
            .Symbols()
            .Where(id => model.Structure.IsCompartment(id) && id != flow.From && id != flow.To);
        return Element(
            "reaction",
            [
                ("id", ids.Fresh($"flow_{index + 1}")),
                ("name", $"{flow.From ?? "outside"} to {flow.To ?? "outside"} ({index + 1})"),
                ("reversible", false),
            ],
            ListOf("Reactants", End(flow.From)),
            ListOf("Products", End(flow.To)),
            ListOf("Modifiers", modifiers.Select(id => Element("modifierSpeciesReference", [("species", id)]))),
            Element("kineticLaw", [], Formula(flow.Rate))
        );
    }
}
