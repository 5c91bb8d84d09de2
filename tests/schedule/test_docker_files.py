"""What can be known of docker/ without an engine. No image is built here."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from docker.utils.build import exclude_paths
from ruamel.yaml import YAML

from afiblab.engine.environment import _NO_TELEMETRY

CHECKOUT = Path(__file__).parents[2]
DOCKERFILE = (CHECKOUT / "docker/Dockerfile").read_text()
REQUIRED = {
    "AFIBLAB_LAB": "/srv/lab",
    "AFIBLAB_DATA": "/srv/data",
    "AFIBLAB_STUDY": "clinic",
    "POSTGRES_PASSWORD": "one",
    "MLFLOW_DB_PASSWORD": "two",
    "PREFECT_DB_PASSWORD": "three",
}


@pytest.fixture(scope="module")
def config(needs, tmp_path_factory):
    """`docker-compose config` only reads the file."""
    program = needs(shutil.which("docker-compose"), "docker-compose")
    file = tmp_path_factory.mktemp("compose") / "settings"
    words = [program, "--env-file", file, "--file", "docker/compose.yaml", "--profile", "gpu", "config"]

    def read(settings):
        file.write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
        return subprocess.run(words, cwd=CHECKOUT, env={}, capture_output=True, text=True)

    return read


@pytest.fixture(scope="module")
def services(config):
    done = config(REQUIRED)
    assert done.returncode == 0, done.stderr
    return YAML(typ="safe").load(done.stdout)["services"]


def test_only_the_two_pages_are_published_and_only_on_loopback(services):
    published = {name: service["ports"] for name, service in services.items() if "ports" in service}
    assert published.keys() == {"mlflow", "prefect"}
    assert all("127.0.0.1" in str(port) for ports in published.values() for port in ports)


def test_no_password_has_a_default(config, services):
    for name in (name for name in REQUIRED if "PASSWORD" in name):
        refused = config(REQUIRED | {name: ""})
        assert refused.returncode and "choose a password" in refused.stderr
    environments = [service.get("environment", {}) for service in services.values()]
    passwords = {value for variables in environments for key, value in variables.items() if "PASSWORD" in key}
    assert passwords == {"one", "two", "three"}


def test_the_images_run_as_a_plain_user_without_telemetry(services):
    stages = {
        name: (parent, body)
        for parent, name, body in re.findall(r"(?ms)^FROM (\S+) AS (\S+)$(.*?)(?=^FROM|\Z)", DOCKERFILE)
    }
    targets = {service["build"]["target"] for service in services.values() if "build" in service}
    assert targets == {"cpu", "gpu"}
    for parent, own in map(stages.get, targets):
        steps = stages[parent][1] + own
        assert re.findall(r"(?m)^USER (.*)", steps) == ["afiblab"]
        assert all(f"{name}={value}" in steps for name, value in _NO_TELEMETRY.items())
        assert re.search(r"COPY --from=(\S+)", own)[1] in stages


def test_the_scheduler_and_the_workers_see_the_lab_at_one_path(services):
    for name in ("scheduler", "worker", "gpu-worker"):
        assert ("/srv/lab", "/lab") in [
            (mount["source"], mount["target"]) for mount in services[name]["volumes"]
        ]


def test_the_build_context_holds_the_package_and_no_data(tmp_path):
    patterns = (CHECKOUT / "src/afiblab/lab_template.txt").read_text().split()
    patterns += ["README.md", "pyproject.toml", "constraints.txt", "hatch_build.py", "src/afiblab/**/*.*"]
    files = (path for pattern in patterns for path in CHECKOUT.glob(pattern) if path.suffix != ".pyc")
    needed = {path.relative_to(CHECKOUT).as_posix() for path in files}
    private = [
        *(
            "data/raw/cohort/a.edf",
            "my recordings/cohort.csv",
            "work/ingest/cohort/arrays.bin",
            "docker/.env",
        ),
        *("results/predictions.parquet", "studies/quick/results/report.html", "studies/quick/covariates.csv"),
        *("mlflow/store/mlflow.db", "mlflow/store/artifacts/a.py", ".dvc/cache/files/a", ".dvc/config.local"),
        *(".jobs/logs/a.log", ".prefect/prefect.db", ".git/config", "models/a.csv", "src/afiblab/a.edf"),
    ]
    for name in (*needed, *private):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    rules = [
        line for line in (CHECKOUT / ".dockerignore").read_text().splitlines() if not line.startswith("#")
    ]
    assert {name for name in exclude_paths(str(tmp_path), rules) if (tmp_path / name).is_file()} == needed
