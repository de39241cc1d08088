using System.Text.Json;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// A participant's progress and an instructor's table. Both are filled in by the scripts in Web/course, since the marks
/// are in a browser and the hand-ins in a folder of the instructor's.
/// </summary>
internal static class CoursePages
{
    private const string ClassPage = "class.html";

    public static IReadOnlyList<string> Paths { get; } = [PageLayout.ProgressPage, ClassPage];

    public static string Render(PageLayout layout, IEnumerable<Lesson> lessons, string path)
    {
        var exercises = lessons.Where(lesson => lesson.Entry.HasExercises).SelectMany(CourseExercise.In);
        var course = Html.Data("course", JsonSerializer.Serialize(exercises, JsonSerializerOptions.Web));
        return path == ClassPage
            ? layout.Page(path, "The class's answers", Class(course), "course")
            : layout.Page(path, "Your progress", Progress(course), "course");
    }

    private static string Progress(string course) =>
        $"""
            <h1>Your progress</h1>
            <p class="lead" id="progress-total" role="status"></p>
            <p class="pending" id="storage-note" hidden>Is a lesson that you have done missing below? Firefox keeps the
            pages on a disk apart. Open that lesson, and press <strong>See your progress</strong> at its foot.</p>
            <section class="invitation" aria-labelledby="hand-in-title">
            <h2 id="hand-in-title">Hand in</h2>
            <p>One file holds your name, the code of each exercise and its mark. Give it to your instructor.</p>
            <div class="course-tools">
            <label>Your name <input id="participant" type="text" maxlength="100" autocomplete="name"></label>
            <button type="button" id="hand-in">Save my hand-in</button>
            </div>
            <p id="hand-in-note" class="detail" role="status"></p>
            </section>
            <div id="progress"{course}></div>
            <h2>Work done elsewhere</h2>
            <p>Add the marks in notebooks that you ran in Jupyter, or in a hand-in that you saved on another computer.
            Nothing in them is run.</p>
            <div class="course-tools">
            <label class="chooser">Add files… <input id="elsewhere" type="file" accept=".ipynb,.json" multiple></label>
            </div>
            <ul id="file-notes" class="file-notes" aria-live="polite"></ul>
            <footer>Instructors: <a href="{ClassPage}">open a folder of hand-ins</a>.</footer>
            """;

    private static string Class(string course) =>
        $"""
            <h1>The class's answers</h1>
            <p>Put the participants' hand-ins in one folder, and open it here. They are read as text in this browser:
            no code in them is run, and nothing is sent anywhere. The marks are those that each participant's own
            computer gave.</p>
            <div class="course-tools">
            <label class="chooser">Open a folder… <input id="class-folder" type="file" webkitdirectory></label>
            <label class="chooser">Open files… <input id="class-files" type="file" multiple></label>
            <button type="button" id="class-csv" hidden>Download as CSV</button>
            </div>
            <p id="class-total" role="status"></p>
            <ul id="file-notes" class="file-notes"></ul>
            <div id="class"{course}></div>
            <footer>Participants save their file on <a href="{PageLayout.ProgressPage}">their progress page</a>.
            </footer>
            """;
}
