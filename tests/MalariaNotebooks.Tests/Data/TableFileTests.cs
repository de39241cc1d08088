using System.Globalization;
using System.Text;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Tests.Data;

public sealed class TableFileTests : IDisposable
{
    private const string Clean = "region,prevalence,people\nCôte,0.08,1000\nLake,0.27,25000\n";

    private readonly ScratchFiles files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(Clean)]
    [InlineData("region\tprevalence\tpeople\r\nCôte\t0.08\t1000\r\nLake\t0.27\t25000")]
    [InlineData("region prevalence people\rCôte    0.08  1000\r  Lake 0.27 25000\r")]
    [InlineData("region;prevalence;people\nCôte;0,08;1.000\nLake;0,27;25.000\n")]
    [InlineData("sep=;\nregion;prevalence;people\nCôte;8 %;1 000\nLake;27 %;25\u00a0000\n")]
    [InlineData(
        "Survey of 2020, by region\n\nREGION,Prevalence, People \n\nCôte,8.0%,\"1,000\"\n,,\nLake,27%,\"25,000\"\n\n"
    )]
    [InlineData("Survey,,\n,,\nregion,prevalence,people,,\nCôte,2/25,1e3,,\nLake,27/100,2.5E+04,,\n")]
    [InlineData(
        "# made by a script\n"
            + "\"people\",\"region\",\"prevalence\"\n\"1000\",\"Co\u0302te\",\".08\"\n\"25000\",\"Lake\",\".27\"\n"
    )]
    [InlineData(",region,prevalence,people\n0,Côte,0.08,1000\n1,Lake,0.27,25000\n")]
    public void A_varied_copy_gives_the_clean_result(string text) => AssertClean(TableFile.Read(files.Text(text)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void The_encoding_is_found(int codePage, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertClean(
            TableFile.Read(files.Bytes([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]))
        );
    }

    [Theory]
    [InlineData(1251, "Москва")]
    [InlineData(932, "ガーナ")]
    [InlineData(10000, "Ségou")]
    public void Another_code_page_is_refused_rather_than_garbled(int codePage, string name)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"region,x\n{name},1\n");
        Assert.Contains("row 2", Assert.Throws<InputException>(() => TableFile.Read(files.Bytes(bytes))).Message);
    }

    [Fact]
    public void A_workbook_gives_the_clean_result() =>
        AssertClean(
            TableFile.Read(
                files.Workbook(
                    ("Empty", []),
                    (
                        "Data",
                        [
                            ["Survey"],
                            [],
                            [null, "Region", "Prevalence", "People"],
                            [null, "Côte", 0.08, 1000],
                            [null, "Lake", "27%", 25000],
                        ]
                    )
                )
            )
        );

    [Fact]
    public void A_workbook_keeps_its_own_numbers_and_dates()
    {
        var table = TableFile.Read(
            files.Workbook(
                (
                    "Data",
                    [
                        ["day", "x"],
                        [new DateTime(2024, 2, 1), 1.234],
                    ]
                )
            )
        );
        Assert.Equal([1.234], table.Numbers("x"));
        Assert.Equal([new DateTime(2024, 2, 1)], table.Dates("day"));
        Assert.Contains("is a date", Assert.Throws<InputException>(() => table.Numbers("day")).Message);
    }

    [Fact]
    public void One_of_several_sheets_must_be_chosen()
    {
        var path = files.Workbook(
            (
                "Old",
                [
                    ["a", "b"],
                    [1, 2],
                ]
            ),
            (
                "New",
                [
                    ["a", "b"],
                    [3, 4],
                ]
            )
        );
        Assert.Contains("'Old', 'New'", Assert.Throws<InputException>(() => TableFile.Read(path)).Message);
        Assert.Equal([4], TableFile.Read(path, sheet: "new").Numbers("b"));
        Assert.Contains(
            "damaged",
            Assert.Throws<InputException>(() => TableFile.Read(files.Bytes(File.ReadAllBytes(path)[..300]))).Message
        );
    }

    [Theory]
    [InlineData("a;x\nb;1,234\n", "row 2, column 'x': '1,234' could be 1234 or 1.234")]
    [InlineData("a\tx\nb\t1.234\n", "row 2, column 'x': '1.234' could be")]
    [InlineData("a;x\nb;0,5\nc;0.5\n", "row 3, column 'x': '0.5' and '0,5' in row 2")]
    [InlineData("a,x\nb,1\nc,0,5\n", "row 3, column 3: '5' has no heading")]
    [InlineData("a,x\nb,1\nc,2\nd\n", "row 4, column 'x': the row ends")]
    [InlineData("a,x\nb,1\n\nc,\n", "row 4, column 'x': the cell is empty")]
    [InlineData("a,x\nb,1\nc,12 cases\n", "row 3, column 'x': '12 cases' is not a finite number")]
    [InlineData("a,x\nb,1\nc,1/0\n", "row 3, column 'x'")]
    [InlineData("a,x\nb,1\nc,1e999\n", "row 3, column 'x'")]
    [InlineData("a,x\nb,1\nc,14-Jan\n", "row 3, column 'x': '14-Jan' is a date")]
    [InlineData("a,x\nb,1\n\"c,2\nd,3\n", "row 3")]
    [InlineData("a,x,x\nb,1,2\n", "several columns named 'x'")]
    [InlineData("a,y\nb,1\n", "no column 'x'. Its columns are 'a', 'y'")]
    [InlineData("1,2\n3,4\n", "no header")]
    [InlineData("a,x\n", "no data below its header")]
    [InlineData("", "empty")]
    [InlineData("a,x\nbcd,1\0\n", "row 2: a NUL")]
    public void What_cannot_be_read_for_certain_is_refused_with_its_place(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => TableFile.Read(files.Text(text)).Numbers("x")).Message
        );

    [Theory]
    [InlineData(DecimalMark.Point, 1234)]
    [InlineData(DecimalMark.Comma, 1.234)]
    public void An_option_settles_the_decimal_mark(DecimalMark mark, double expected) =>
        Assert.Equal([expected], TableFile.Read(files.Text("a;x\nb;1,234\n"), mark).Numbers("x"));

    [Theory]
    [InlineData("x", "0.005", "0.25")]
    [InlineData("x", "0.5%", "1/4")]
    [InlineData("X (%)", "0.5", "25")]
    [InlineData("x %", "0.5%", "25%")]
    public void Proportions_are_shares_however_they_are_written(string heading, string first, string second) =>
        Assert.Equal(
            [0.005, 0.25],
            TableFile.Read(files.Text($"a,{heading}\nb,{first}\nc,{second}\n")).Proportions("x")
        );

    [Fact]
    public void A_percentage_in_a_workbook_is_not_divided_twice() =>
        Assert.Equal(
            [0.007],
            TableFile
                .Read(
                    files.Workbook(
                        (
                            "Data",
                            [
                                ["a", "x (%)"],
                                ["b", 0.007m],
                            ]
                        )
                    )
                )
                .Proportions("x")
        );

    [Theory]
    [InlineData("a,x\nb,0.5\nc,27\n", "row 3, column 'x': '27' is not a share")]
    [InlineData("a,x (%)\nb,0.5\nc,27%\n", "row 2, column 'x (%)': '0.5' has no % sign")]
    public void Doubtful_proportions_are_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => TableFile.Read(files.Text(text)).Proportions("x")).Message
        );

    [Fact]
    public void Missing_values_are_read_only_on_request() =>
        Assert.Equal(
            [1, double.NaN, double.NaN],
            TableFile.Read(files.Text("a,x\nb,1\nc,NA\nd,\n")).Numbers("x", allowMissing: true)
        );

    [Theory]
    [InlineData("Jul-97", "Jan-00", "1997-07-01", "2000-01-01")]
    [InlineData("JUL 1997", "August 1997", "1997-07-01", "1997-08-01")]
    [InlineData("1997-07", "1997-08-02", "1997-07-01", "1997-08-02")]
    [InlineData("01/02/2024", "25/02/2024", "2024-02-01", "2024-02-25")]
    [InlineData("01/02/2024", "01/25/2024", "2024-01-02", "2024-01-25")]
    [InlineData("2019", "2020", "2019-01-01", "2020-01-01")]
    public void Dates_are_read_as_a_column(string first, string second, string firstDay, string secondDay) =>
        Assert.Equal(
            [
                DateTime.Parse(firstDay, CultureInfo.InvariantCulture),
                DateTime.Parse(secondDay, CultureInfo.InvariantCulture),
            ],
            TableFile.Read(files.Text($"when,x\n{first},1\n{second},2\n")).Dates("when")
        );

    [Theory]
    [InlineData("01/02/2024", "01/03/2024", "day or the month first")]
    [InlineData("25/02/2024", "02/26/2024", "does not fit")]
    [InlineData("Jan-01", "Jan-08", "a day or a year")]
    [InlineData("12", "13", "is a number, not a date")]
    [InlineData("2023-02-28", "2023-02-30", "row 3, column 'when'")]
    public void Doubtful_dates_are_refused(string first, string second, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<InputException>(() =>
                    TableFile.Read(files.Text($"when,x\n{first},1\n{second},2\n")).Dates("when")
                )
                .Message
        );

    [Fact]
    public void A_data_frame_has_typed_columns()
    {
        var frame = TableFile.Read(files.Text("code,month,cases\n007,Jul-97,5\n012,Aug-97,NA\n")).ToDataFrame();
        Assert.Equal(["007", new DateTime(1997, 7, 1), 5.0], frame.Rows[0]);
        Assert.Null(frame["cases"][1]);
    }

    [Fact]
    public void Files_past_a_limit_are_refused()
    {
        var large = files.Text("");
        using (var stream = File.OpenWrite(large))
            stream.SetLength(50_000_001);
        string Refusal(string path) => Assert.Throws<InputException>(() => TableFile.Read(path)).Message;
        Assert.Contains("limit of 50 MB", Refusal(large));
        Assert.Contains("limit of 1000 columns", Refusal(files.Text(string.Join(',', Enumerable.Repeat("a", 1001)))));
        Assert.Contains("limit of a million characters", Refusal(files.Text(new string('a', 1_100_000))));
        Assert.Contains("is a folder", Refusal(files.Folder));
        Assert.Contains("There is no file", Refusal(large + ".csv"));
    }

    [Theory]
    [InlineData("en-US", ",")]
    [InlineData("de-DE", ";")]
    [InlineData("fr-FR", "\t")]
    [InlineData("de-CH", ";")]
    public void Numbers_written_in_a_locale_come_back(string locale, string separator)
    {
        var random = new Random(7);
        var culture = CultureInfo.GetCultureInfo(locale);
        double[] values =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ => Math.Round((random.NextDouble() - 0.3) * Math.Pow(10, random.Next(8)), 3)),
        ];
        var rows = values.Select(value => $"row{separator}\"{value.ToString("#,0.###", culture)}\"");
        Assert.Equal(
            values,
            TableFile.Read(files.Text(string.Join('\n', rows.Prepend($"a{separator}x")))).Numbers("x")
        );
    }

    private static void AssertClean(TableFile table)
    {
        Assert.Equal(["Côte", "Lake"], table.Texts("region"));
        Assert.Equal([0.08, 0.27], table.Numbers("prevalence"));
        Assert.Equal([1000, 25000], table.Numbers("people"));
    }
}
