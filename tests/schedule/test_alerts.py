"""Alerts, to servers on loopback. The tests of the scheduler and of champions check when each is sent."""

import socketserver
from datetime import UTC, datetime, timedelta
from email import message_from_bytes
from threading import Thread
from types import SimpleNamespace

import pytest

from afiblab.cli import main


class MailServer(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                self.server.mail = message_from_bytes(b"".join(iter(self.rfile.readline, b".\r\n")))
            self.wfile.write(b"221 bye\r\n" if line.upper().startswith(b"QUIT") else b"250 ok\r\n")


def test_an_alert_goes_by_mail_and_by_webhook(webhook, monkeypatch):
    with socketserver.TCPServer(("127.0.0.1", 0), MailServer) as server:
        Thread(target=server.handle_request, daemon=True).start()
        mail = f"mailto://127.0.0.1:{server.server_address[1]}?from=lab@example.org&to=me@example.org"
        monkeypatch.setenv("AFIBLAB_ALERTS", f"{mail} {webhook.address}")
        assert main(["schedule", "--test-alert", "--study", "clinic"]) == 0
    assert (server.mail["To"], server.mail["Subject"]) == ("me@example.org", "afiblab: clinic: test")
    assert webhook.events() == ["test"]


def test_a_bad_address_is_named_by_its_number_and_stops_no_other(webhook, monkeypatch, capsys):
    monkeypatch.setenv("AFIBLAB_ALERTS", f"nonsense://me:secret@127.0.0.1 {webhook.address}")
    assert main(["schedule", "--test-alert"]) == 2
    printed = capsys.readouterr().err
    assert "address 1 of AFIBLAB_ALERTS" in printed and "secret" not in printed and webhook.alerts
    monkeypatch.delenv("AFIBLAB_ALERTS")
    assert main(["schedule", "--test-alert"]) == 2 and "is not set" in capsys.readouterr().err


def test_a_single_run_that_fails_sends_an_alert_without_the_cause(webhook, new_lab):
    lab = new_lab()
    lab.environment |= {"AFIBLAB_ALERTS": webhook.address}
    assert "patient7" in lab.call("afiblab", "schedule", "--once", "--data", "patient7", status=2)
    assert webhook.events() == ["failed"] and "patient7" not in str(webhook.alerts)


def test_a_late_run_and_a_silent_server_each_send_one_alert(webhook, monkeypatch):
    from afiblab.services import scheduler

    for minutes in (1, 20):
        run = SimpleNamespace(next_scheduled_start_time=datetime.now(UTC) - timedelta(minutes=minutes))
        client = SimpleNamespace(get_scheduled_flow_runs_for_deployments=lambda *_, run=run: [run])
        assert scheduler._newest_due(client, None, "clinic") is run
    assert webhook.events() == ["missed"]
    monkeypatch.setattr(scheduler, "_LATE", timedelta(0))
    monkeypatch.setattr(scheduler, "_POLL_S", 0.001)
    with pytest.raises(StopIteration):  # after five polls of a client that can do nothing
        scheduler._poll(None, None, "clinic", iter(range(5)).__next__)
    assert webhook.events() == ["missed", "missed"]
