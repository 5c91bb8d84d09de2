"""Takes the docs' pictures of MLflow's pages: `python docs/pictures/remake_mlflow.py [LAB]`.

It runs a small study of simulated subjects in a new lab, or looks at LAB where that has run already.
With `--table` it takes only the table of `families`, which must have been logged in this lab. It
needs `chromium` on the PATH.
"""

import io
import shutil
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from subprocess import run
from typing import Any

from PIL import Image
from playwright.sync_api import sync_playwright

from afiblab.engine.environment import turn_off_telemetry
from afiblab.engine.lab import create_lab
from afiblab.services.runs_table import first_page
from afiblab.services.servers import mlflow_server
from afiblab.services.study_runs import StudyRuns
from afiblab.services.tracking import mlflow_client, tracking_uri

HERE = Path(__file__).resolve().parent
PARAMS = """
data:
  beats: {source: simulated, kind: rr, subjects: 16, minutes: 10}
  pulses: {source: simulated, kind: ppg, subjects: 24, minutes: 3}
views:
  beats30: {view: interval_features, beats: 30}
  ppg25: {view: ppg_windows, stride_s: 10}
experiments:
  rmssd: {data: [beats], view: beats30, model: rmssd, folds: 3}
  boosting:
    data: [beats]
    view: beats30
    model: interval_boosting
    params: {trees: 40}
    folds: 3
    search: {trials: 8, mode: development}
  network:
    data: [pulses]
    view: ppg25
    model: simple_network
    params: {width: 8, epochs: 12, batch_size: 16}
    folds: 3
"""


def save(page: Any, name: str, height: int) -> None:
    page.wait_for_timeout(3000)  # for the last animations
    shot = page.screenshot(clip={"x": 0, "y": 0, "width": page.viewport_size["width"], "height": height})
    Image.open(io.BytesIO(shot)).convert("RGB").quantize(128).save(HERE / f"mlflow-{name}.png", optimize=True)


def take_table(page: Any, url: str) -> None:
    with mlflow_client() as client:
        table = first_page(client, "families")
    page.set_viewport_size({"width": 1900, "height": 900})
    page.goto(f"{url}/{table}")
    page.get_by_role("link", name="mimic_rmssd", exact=True).wait_for()
    page.locator('[data-component-id="mlflow.assistant.chat_panel.close"]').click()
    save(page, "table", 760)


def take_pictures(page: Any, url: str) -> None:
    with mlflow_client() as client:
        runs = StudyRuns(client, "demo")
        curves = runs.page(runs.find(subject="network", job="final")[0].info.run_id, "/model-metrics")
        search = runs.page(runs.find(kind="search")[0].info.run_id)
    page.goto(f"{url}/{curves}")
    page.locator('[data-component-id="mlflow.assistant.chat_panel.close"]').click()
    page.locator(".js-plotly-plot").nth(1).wait_for()
    save(page, "curves", 620)
    page.goto(f"{url}/{search}")
    page.goto(f"{url}/{page.get_by_role('link', name='Compare them').get_attribute('href')}")
    page.locator(".parcoords").first.wait_for(state="attached")
    save(page, "trials", 620)


def main() -> None:
    turn_off_telemetry()
    only_table = sys.argv[1:] == ["--table"]
    lab = "." if only_table else next(iter(sys.argv[1:]), None)
    with tempfile.TemporaryDirectory() as scratch, chdir(lab or scratch):
        if not lab:
            create_lab(Path())
            Path("params.yaml").write_text(PARAMS)
            run([sys.executable, "-m", "afiblab", "run"], check=True)
        with mlflow_server(tracking_uri()) as server, sync_playwright() as playwright:
            offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=[offline])
            page = browser.new_page(viewport={"width": 1400, "height": 720})
            page.set_default_timeout(300_000)
            server.wait_until_ready()
            (take_table if only_table else take_pictures)(page, server.url)


if __name__ == "__main__":
    main()
