from pathlib import Path

import nbclient
import nbformat


def test_the_notebook_runs_in_a_real_kernel(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "notebooks/neighbors.ipynb", as_version=4)
    # The kernel has no __main__ to guard, and this space is large enough to start the local processes.
    notebook.cells.append(nbformat.v4.new_code_cell("z2z4.config.workers = 2\nlen(classify(10, 6))"))
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    shown = [output.data for cell in notebook.cells for output in cell.get("outputs", ()) if "data" in output]
    kinds = [kind for data in shown for kind in data]
    assert [kinds.count(kind) for kind in ("text/latex", "text/html", "image/png")] == [5, 1, 2]
    assert shown[-1]["text/plain"] == "234"
