"""The kernel under Jupyter's own programs. The argument is a ringmat that was built with the feature `jupyter`."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

RINGMAT = Path(sys.argv.pop(1)).resolve()
SLOW = "sum([sum([1 for k in 1..999]) for j in 1..1500])"


class Jupyter(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        os.environ["JUPYTER_DATA_DIR"] = str(self.folder)
        subprocess.run([RINGMAT, "--install-kernel"], check=True, capture_output=True)

    def test_jupyter_run_prints_each_result_once(self):
        (self.folder / "s.rmat").write_text(f"det([1, 2; 3, 4])\n7\n{SLOW}\n")
        command = [Path(sys.executable).with_name("jupyter-run"), "--kernel", "ringmat", "s.rmat"]
        ran = subprocess.run(command, cwd=self.folder, check=True, capture_output=True, text=True, timeout=120)
        self.assertEqual("".join(ran.stdout.split()), "-271498500")

    def test_slow_cells_save_their_results_and_nothing_else(self):
        cells = [f"n = {SLOW}", SLOW, f"1\n2\n{SLOW}"]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
        NotebookClient(notebook, kernel_name="ringmat", timeout=120).execute()
        saved = [[output.data["text/plain"] for output in cell.outputs] for cell in notebook.cells]
        self.assertEqual(saved, [[], ["1498500"], ["1", "2", "1498500"]])

    def test_a_repeated_message_runs_once(self):
        manager, client = start_new_kernel(kernel_name="ringmat")
        self.addCleanup(manager.shutdown_kernel)
        self.addCleanup(client.stop_channels)
        client.execute("n = 0")
        frames = client.session.serialize(client.session.msg("execute_request", {"code": "n = n + 1"}))
        for _ in range(3):
            client.shell_channel.socket.send_multipart(frames)
        self.assertEqual(client.execute_interactive("assert n == 1", timeout=120)["content"]["status"], "ok")


if __name__ == "__main__":
    unittest.main()
