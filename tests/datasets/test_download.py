"""Downloads, from a loopback server that stands in for the publishers."""

import hashlib
import io
import random
import threading
import time
from collections import defaultdict
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from zipfile import ZipFile

import pytest

from afiblab import __version__
from afiblab.datasets import transfer
from afiblab.datasets.afdb import Afdb
from afiblab.datasets.cinc2015 import Cinc2015
from afiblab.datasets.cinc2017 import Cinc2017
from afiblab.datasets.cpsc2021 import Cpsc2021
from afiblab.datasets.download import fetch, lacks_signals
from afiblab.datasets.e4_stress import E4Stress
from afiblab.datasets.mimic_perform_af import MimicPerformAf
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.mmash import Mmash
from afiblab.datasets.ptbxl import Ptbxl
from afiblab.datasets.stanford import Stanford
from afiblab.errors import AfiblabError

SIGNAL = random.Random(0).randbytes(2**18)
MITDB = {"RECORDS": b"100\n", "100.hea": b"header", "100.atr": b"beats", "100.dat": SIGNAL}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        name = self.path.rpartition("/")[2]
        start = int(self.headers.get("Range", "bytes=0-")[6:-1])
        self.server.asked[name].append(start)
        fault = self.server.faults[name].pop(0) if self.server.faults[name] else None
        content = self.server.files.get(self.path)
        if self.headers["User-Agent"] != f"afiblab/{__version__}":
            return self.send_error(403)
        if isinstance(fault, dict):
            self.send_response(429)
            self.send_header("Retry-After", fault["Retry-After"])
            return self.end_headers()
        if content is None or isinstance(fault, int):
            return self.send_error(fault or 404)
        if start >= len(content):
            return self.send_error(416)
        start = 0 if fault == "no ranges" else start
        body = bytes(len(content) - start) if fault == "corrupt" else content[start:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return self.wfile.write(body[: 2**16] if fault == "break" else body)

    def log_message(self, *arguments):
        pass


class Publisher(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.files, self.faults, self.asked = {}, defaultdict(list), defaultdict(list)

    def publish(self, database, files, version="1.0.0"):
        listing = "".join(
            f"{hashlib.sha256(content).hexdigest()} {name}\n" for name, content in files.items()
        )
        for name, content in (files | {"SHA256SUMS.txt": listing.encode()}).items():
            self.files[f"/physionet.org/files/{database}/{version}/{name}"] = content


@pytest.fixture
def server(no_network, monkeypatch):
    with Publisher() as publisher:
        publisher.publish("mitdb", MITDB | {"mitdbdir/intro.htm": b"not needed"})
        threading.Thread(target=publisher.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("AFIBLAB_MIRROR", f"http://127.0.0.1:{publisher.server_port}/")
        monkeypatch.setattr(transfer, "_FIRST_PAUSE_S", 0)
        yield publisher
        publisher.shutdown()


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.name != "SHA256SUMS.txt"]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def zipped(files):
    with ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("faults", "starts"),
    [
        ([], [0]),
        (["break", 503, "break"], [0, 2**16, 2**16, 2**17]),
        (["break", "no ranges"], [0, 2**16]),
        (["break", "corrupt"], [0, 2**16, 0]),
    ],
)
def test_files_arrive_whole_despite_faults(server, tmp_path, faults, starts):
    server.faults["100.dat"] = faults
    fetch("mitdb", Mitdb(), tmp_path / "mitdb")
    assert contents(tmp_path / "mitdb") == MITDB
    assert server.asked["100.dat"] == starts
    assert not (tmp_path / "mitdb.partial").exists()


@pytest.mark.parametrize(
    ("faults", "cause", "starts"),
    [
        (["break"] + [500] * 4, "HTTP status 500", [2**16]),
        ([404], "HTTP status 404", [0]),
        (["corrupt"] * 2, "fails its checksum", [0]),
    ],
)
def test_a_failure_leaves_no_folder_and_the_next_attempt_resumes(server, tmp_path, faults, cause, starts):
    server.faults["100.dat"] = faults
    with pytest.raises(AfiblabError, match=rf"100\.dat.*{cause}"):
        fetch("mitdb", Mitdb(), tmp_path / "mitdb")
    assert not (tmp_path / "mitdb").exists()
    server.asked.clear()
    fetch("mitdb", Mitdb(), tmp_path / "mitdb")
    assert server.asked == {"SHA256SUMS.txt": [0], "100.dat": starts}
    assert contents(tmp_path / "mitdb") == MITDB


def test_signals_are_added_to_beats_without_touching_the_rest(server, tmp_path):
    beats = {"RECORDS": b"r", "05091.hea": b"h", "05091.atr": b"a", "05091.qrs": b"q", "05091.qrsc": b"c"}
    server.publish("afdb", beats | {"05091.dat": SIGNAL, "old/05091.atr": b"old"})
    fetch("afdb", Afdb(), tmp_path / "afdb")
    assert contents(tmp_path / "afdb") == beats
    (tmp_path / "afdb" / "RECORDS").write_bytes(b"mine")
    fetch("afdb", Afdb(signals=True), tmp_path / "afdb")
    assert contents(tmp_path / "afdb") == beats | {"05091.dat": SIGNAL, "RECORDS": b"mine"}


def test_a_set_that_came_without_signals_is_known_to_lack_them(server, tmp_path):
    folder = tmp_path / "mitdb"
    fetch("mitdb", Mitdb(signals=False), folder)
    assert lacks_signals(Mitdb(), folder) and not lacks_signals(Mitdb(signals=False), folder)
    fetch("mitdb", Mitdb(), folder)
    assert contents(folder) == MITDB and not lacks_signals(Mitdb(), folder)
    for path in folder.glob("100.*"):
        path.unlink()
    assert not lacks_signals(Mitdb(), folder)  # a record that its owner took out


def test_a_wait_that_the_server_asks_for_is_kept(server, tmp_path, monkeypatch):
    pauses = []
    monkeypatch.setattr(transfer.time, "sleep", pauses.append)
    asked = ["7", formatdate(time.time() + 300, usegmt=True), "soon", "3600"]
    server.faults["100.dat"] = [{"Retry-After": text} for text in asked]
    with pytest.raises(AfiblabError, match="asks for a wait of 3600 s"):
        fetch("mitdb", Mitdb(), tmp_path / "mitdb")
    assert pauses == [7, pytest.approx(270, abs=30), 0]


@pytest.mark.parametrize(
    ("dataset", "database", "version", "needed", "other"),
    [
        (
            Ptbxl(),
            "ptb-xl",
            "1.0.1",
            ["ptbxl_database.csv", "records100/00000/00001_lr.dat"],
            "records500/00000/00001_hr.dat",
        ),
        (
            E4Stress(),
            "wearable-device-dataset",
            "1.0.1",
            ["Wearable_Dataset/STRESS/f14_a/BVP.csv"],
            "Wearable_Dataset/STRESS/S01/EDA.csv",
        ),
        (Mmash(), "mmash", "1.0.0", ["MMASH.zip"], "LICENSE.txt"),
        (Cinc2015(), "challenge-2015", "1.0.0", ["training.zip"], "training/a103l.mat"),
    ],
)
def test_only_the_files_that_are_read_are_fetched(
    server, tmp_path, dataset, database, version, needed, other
):
    server.publish(database, dict.fromkeys([*needed, other], zipped({"inner": b"x"})), version)
    fetch("set", dataset, tmp_path / "set")
    assert set(contents(tmp_path / "set")) == {name.replace(".zip", "/inner") for name in needed}


def test_cinc_comes_as_an_archive_and_labels(server, tmp_path):
    records, labels = {"training2017/A00001.hea": b"h"}, {"REFERENCE-v3.csv": b"A00001,N"}
    server.publish("challenge-2017", labels | {"training2017.zip": zipped(records)})
    fetch("cinc2017", Cinc2017(), tmp_path / "cinc2017")
    assert contents(tmp_path / "cinc2017") == records | labels


def test_an_archive_with_no_listed_checksum_is_tested_by_its_own(server, tmp_path):
    names = ["mimic_perform_af_wfdb", "mimic_perform_non_af_wfdb"]
    for name in names:
        server.files[f"/zenodo.org/record/6807403/files/{name}.zip"] = zipped({"RECORDS": name})
    server.faults[f"{names[0]}.zip"] = ["corrupt"]
    server.faults[f"{names[1]}.zip"] = [404]
    with pytest.raises(AfiblabError, match="404"):
        fetch("mimic", MimicPerformAf(), tmp_path / "mimic")
    fetch("mimic", MimicPerformAf(), tmp_path / "mimic")
    assert contents(tmp_path / "mimic") == {f"{name}/RECORDS": name.encode() for name in names}


def test_no_path_leads_out_of_the_folder(server, tmp_path):
    server.publish("cpsc2021", {"../../data_0_1.hea": b"h"})
    server.publish(
        "challenge-2017", {"REFERENCE-v3.csv": b"r", "training2017.zip": zipped({"../../x": b"x"})}
    )
    for name, dataset in {"cpsc2021": Cpsc2021(), "cinc2017": Cinc2017()}.items():
        with pytest.raises(AfiblabError, match="leads out"):
            fetch(name, dataset, tmp_path / name)
    assert {path.suffix for path in tmp_path.iterdir()} <= {".partial", ".lock"}


def test_a_login_page_is_not_taken_for_the_set(server, tmp_path):
    server.files["/physionet.org/files/mitdb/1.0.0/SHA256SUMS.txt"] = b"<html>Log in</html>"
    with pytest.raises(AfiblabError, match="does not list"):
        fetch("mitdb", Mitdb(), tmp_path / "mitdb")


@pytest.mark.parametrize(
    ("dataset", "what"),
    [
        (Mitdb(), "physionet.org/files/mitdb/1.0.0/"),
        (MimicPerformAf(), "mimic_perform_non_af_wfdb.zip"),
        (Stanford(), "syn21985690"),
    ],
)
def test_one_line_says_what_to_get_and_where_to_put_it(tmp_path, monkeypatch, dataset, what):
    monkeypatch.setattr(transfer.time, "sleep", lambda seconds: pytest.fail("waited for a retry"))
    with pytest.raises(AfiblabError) as caught:
        fetch("set", dataset, tmp_path / "set")
    (line,) = str(caught.value).splitlines()
    assert what in line and str(tmp_path / "set") in line
    assert not list(tmp_path.glob("set*"))
