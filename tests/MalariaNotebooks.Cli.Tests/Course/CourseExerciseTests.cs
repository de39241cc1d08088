using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Tests.Course;

public sealed class CourseExerciseTests : IDisposable
{
    private readonly Scratch scratch = Scratch.EmptyWorkspace();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_answer_takes_its_mark_from_the_cell_after_it_until_it_is_changed()
    {
        scratch.Write(
            "notebooks/mine/01.ipynb",
            """
            {"cells": [
              {"cell_type": "markdown", "id": "ask", "source": "**Exercise 4.2b.** How many?"},
              {"cell_type": "code", "id": "answer", "source": "double? x = 42;", "metadata":
               {"tags": ["solution"], "malaria": {"blank": "double? x = null;", "answer": "double? x = 7;"}}},
              {"cell_type": "code", "id": "mark", "source": "Exercise.Check(\"mine\", x, 42)"}]}
            """
        );
        var lesson = Read();
        var card = Output.Display(new() { ["text/html"] = Exercise.Check("mine", 7, 42).ToHtml() }, isResult: true);
        lesson.Cache.Write(RunOrder.Live, lesson.Keys, new() { ["mark"] = new(lesson.Keys["mark"], [card]) });

        var exercise = Assert.Single(CourseExercise.In(Read()));
        Assert.Equal(("4.2b", "double? x = 7;"), (exercise.Label, exercise.Code));
        Assert.Equal(new("mine", "wrong", "7"), exercise.Mark);

        scratch.Replace("notebooks/mine/01.ipynb", "x = 7", "x = 8");
        Assert.Null(Assert.Single(CourseExercise.In(Read())).Mark);
    }

    private Lesson Read() =>
        Lesson.ReadAll(scratch.Workspace, Contents.Read(scratch.Workspace).Entries, Edition.Participant)[0];
}
