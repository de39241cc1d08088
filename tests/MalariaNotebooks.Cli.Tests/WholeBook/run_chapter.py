"""Runs a chapter's notebooks in one Jupyter kernel: run_chapter.py PORTS SOURCE TARGET [SOURCE TARGET]...

Starting a kernel takes longer than most notebooks do. So the first notebook finds it cold, and before each of the
others it forgets every variable, function, using and reference that a cell has given it.
"""

import sys

import nbclient
import nbformat

FORGET = "// Forget the last notebook."

# A cell cannot put back the compiler's state, because its own is stored when it ends. Middleware can.
PREPARE = """
{
    var kernel = Microsoft.DotNet.Interactive.Kernel.Current;
    var state = kernel.GetType().GetProperty("ScriptState");
    var blank = state.GetValue(kernel);
    kernel.AddMiddleware(async (command, context, next) =>
    {
        await next(command, context);
        if (command is Microsoft.DotNet.Interactive.Commands.SubmitCode { Code: "%s" })
            state.SetValue(kernel, blank);
    });
}
var leftOver = 1;
""" % FORGET


def run(client, notebook):
    client.nb = notebook
    for index, cell in enumerate(notebook.cells):
        client.execute_cell(cell, index)


def run_code(client, code, tags=()):
    cell = nbformat.v4.new_code_cell(code, metadata={"tags": list(tags)})
    run(client, nbformat.v4.new_notebook(cells=[cell]))
    return str(client.nb.cells[0].outputs)


def require_forgotten(client):
    said = run_code(client, "leftOver", tags=["raises-exception"])
    assert "CS0103" in said, f"The kernel should not know the name, but said: {said}"


def main(ports, *paths):
    first = nbformat.read(paths[0], as_version=4)
    arguments = ["--http-port-range", ports]
    client = nbclient.NotebookClient(first, timeout=300, startup_timeout=120, extra_arguments=arguments)
    with client.setup_kernel():
        run_code(client, PREPARE)
        for source, target in zip(paths[::2], paths[1::2]):
            print(f"Running {ascii(source)}", file=sys.stderr)
            run_code(client, FORGET)
            require_forgotten(client)
            notebook = nbformat.read(source, as_version=4)
            nbformat.validate(notebook)
            run(client, notebook)
            nbformat.write(notebook, target)
            run_code(client, "var leftOver = 1;")


main(*sys.argv[1:])
