"""Reports what libSBML makes of a file: its complaints, and the values that it computes from it.

Reads {"sbml", "time", "state", "set", "days"} as JSON on standard input. Every operator is evaluated by libSBML. This
script only supplies names, the time and a history, in which a species `lag` days ago was 1 + lag / 100 times what it is now.
"""

import json
import sys

import libsbml

# These warn that units are not declared for everything, which SBML allows.
UNDECLARED_UNITS = {
    libsbml.UndeclaredUnits,
    libsbml.UndeclaredObjectUnitsL3,
    libsbml.ParameterShouldHaveUnits,
    libsbml.ParameterUnits,
}
EVENT_STEP = 0.25


class Reader:
    def __init__(self, model: libsbml.Model, time: float, values: dict[str, float]) -> None:
        self.model, self.time, self.values = model, time, dict(values)

    def name(self, name: str) -> float:
        if name in self.values:
            return self.values[name]
        formula = self.model.getAssignmentRule(name) or self.model.getInitialAssignment(name)
        return self.evaluate(formula.getMath()) if formula else self.model.getParameter(name).getValue()

    def evaluate(self, node: libsbml.ASTNode) -> float:
        return libsbml.SBMLTransforms.evaluateASTNode(self.bound(node))

    def bound(self, node: libsbml.ASTNode) -> libsbml.ASTNode:
        kind = node.getType()
        if kind == libsbml.AST_NAME:
            return number(self.name(node.getName()))
        if kind == libsbml.AST_NAME_TIME:
            return number(self.time)
        if kind == libsbml.AST_FUNCTION_DELAY:
            return number(self.evaluate(node.getChild(0)) * (1 + self.evaluate(node.getChild(1)) / 100))
        if node.getNumChildren() == 0:
            return node.deepCopy()
        copy = libsbml.ASTNode(kind)
        for i in range(node.getNumChildren()):
            copy.addChild(self.bound(node.getChild(i)))
        return copy

    def fire_events(self, days: float) -> list[dict[str, object]]:
        """Runs the events alone, by SBML's rules, and lists the species after each firing."""
        events = list(self.model.getListOfEvents())
        events.sort(key=lambda event: -self.evaluate(event.getPriority().getMath()) if event.isSetPriority() else 0)
        held = {event.getId(): event.getTrigger().getInitialValue() for event in events}
        firings: list[dict[str, object]] = []
        for step in range(int(days / EVENT_STEP) + 1):
            self.time = step * EVENT_STEP
            at_trigger = Reader(self.model, self.time, self.values)
            for event in events:
                trigger = event.getTrigger().getMath()
                if self.evaluate(trigger) and not held[event.getId()]:
                    source = at_trigger if event.getUseValuesFromTriggerTime() else self
                    changes = event.getListOfEventAssignments()
                    self.values.update({change.getVariable(): source.evaluate(change.getMath()) for change in changes})
                    sizes = [self.values[species.getId()] for species in self.model.getListOfSpecies()]
                    firings.append({"time": self.time, "sizes": sizes})
                held[event.getId()] = bool(self.evaluate(trigger))
        return firings


def number(value: float) -> libsbml.ASTNode:
    node = libsbml.ASTNode(libsbml.AST_REAL)
    node.setValue(float(value))
    return node


def is_unit_warning(error: libsbml.SBMLError) -> bool:
    return bool(error.isWarning() and error.getCategory() == libsbml.LIBSBML_CAT_UNITS_CONSISTENCY)


def main() -> None:
    request = json.load(sys.stdin)
    document = libsbml.readSBMLFromString(request["sbml"])
    document.checkInternalConsistency()
    document.checkConsistency()
    errors = [document.getError(i) for i in range(document.getNumErrors())]
    errors = [error for error in errors if error.getErrorId() not in UNDECLARED_UNITS]
    mismatches = [error.getMessage() for error in errors if is_unit_warning(error)]
    problems = [error.getMessage() for error in errors if not is_unit_warning(error)]
    if problems:
        json.dump({"problems": problems}, sys.stdout)
        return

    model = document.getModel()
    reader = Reader(model, request["time"], request["state"] | request["set"])
    rates = [reader.evaluate(reaction.getKineticLaw().getMath()) for reaction in model.getListOfReactions()]
    slopes = dict.fromkeys(request["state"], 0.0)
    for reaction, rate in zip(model.getListOfReactions(), rates):
        for sign, ends in ((-1, reaction.getListOfReactants()), (1, reaction.getListOfProducts())):
            for end in ends:
                slopes[end.getSpecies()] += sign * end.getStoichiometry() * rate
    result = {
        "problems": problems,
        "unitWarnings": mismatches,
        "initial": {species.getId(): species.getInitialAmount() for species in model.getListOfSpecies()},
        "rates": rates,
        "slopes": slopes,
        # As text, because JSON has no infinity.
        "values": {parameter.getId(): json.dumps(reader.name(parameter.getId())) for parameter in model.getListOfParameters()},
        "firings": reader.fire_events(request["days"]),
    }
    json.dump(result, sys.stdout)


main()
