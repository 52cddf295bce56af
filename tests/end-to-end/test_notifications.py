"""Notifications, against real servers on the loopback address."""

import json
import random
import time
import urllib.parse

import pytest

from harness import ALWAYS, replace, wait_until, write_files
from receivers import MailServer, WebServer, make_certificate

FAILING = 1000004
TEXT = '=Zażółć "gęślą" \\ & {password} =?x?= +1#?'
NOTE = "seen\r\n.\r\nBcc: eve@example.org"
PASSWORD = "s3cr&t/pa ss"
ANN = '<person name="Ann" mail="ann@example.org"/>'


@pytest.fixture
def smtp():
    server = MailServer()
    yield server
    server.stop()


@pytest.fixture
def web():
    server = WebServer()
    yield server
    server.stop()


def mail_route(smtp, more='security="none"'):
    return f'<mail host="127.0.0.1" port="{smtp.port}" from="plant@example.org" {more}/>{ANN}'


def write(folder, notifications, count=2, pace='gather="0" pause="0"'):
    """A raises the first alarm, and B all the others."""
    text = TEXT.replace('"', '""')
    return write_files(folder, {
        "application.xml": f"""<application format="1" name="Oczyszczalnia Łódź">
            <channel name="LOCAL" driver="NONE"/><variables/><alarms/>
            <notifications {pace} retry="1s">{notifications}</notifications></application>""",
        "variables.csv": "Name,Channel\nA,LOCAL\nB,LOCAL\n",
        "alarm.def": f'1,ALARM,"{text}",Over\n' + "".join(
            f"{n},{'IMPORTANT' if n == count else 'WARNING'},Fault {n},Over\n"
            for n in range(2, count + 1)),
        "limits.def": "1,A,>,0\n" + "".join(f"{n},B,>,0\n" for n in range(2, count + 1)),
        "state/password": PASSWORD + "\n"})


def wait_for_empty_queue(pulpit, app):
    wait_until(lambda: not pulpit.table("notifications", app, "--waiting"), "nothing waits")


def test_text_stays_text(pulpit, tmp_path, smtp, web):
    smtp.start(starttls=make_certificate(tmp_path / "ca.pem"), password=PASSWORD)
    app = write(tmp_path, mail_route(smtp, 'ca="ca.pem" user="plant" password-file="password"')
                + f"""
        <webhook url="{web.url}/hook" header="Authorization: Bearer {{password}}"
                 password-variable="TOKEN"/>
        <sms name="get" url="{web.url}/get?to={{to}}&amp;text={{text}}&amp;key={{password}}"
             password-file="password"/>
        <sms name="form" url="{web.url}/form" body="to={{to}}&amp;text={{text}}" length="40"/>
        <sms name="json" url="{web.url}/json" body='{{"to":"{{to}}","text":"{{text}}"}}'
             body-type="json"/>
        <person name="Bob" phone="+48100" via="get, form, json"/>
        <rule to="Ann, Bob, webhook" numbers="1"/><rule to="Ann, webhook" events="ack"/>""")
    pulpit.environment["TOKEN"] = "t0ken"
    station = pulpit.start("run", app, "--headless")
    pulpit("set", app, "A", 1)
    wait_until(lambda: smtp.mails and len(web.requests) == 4, "all have been told")

    summary = f"Oczyszczalnia Łódź: Alarm 1: {TEXT}"
    assert smtp.logins[0] == (b"plant", PASSWORD.encode())
    assert smtp.mails[0]["Subject"] == summary
    assert TEXT in smtp.mails[0].get_content()
    assert abs(smtp.mails[0]["Date"].datetime.timestamp() - time.time()) < 60
    assert urllib.parse.parse_qs(web.to("/get")[0].path[5:]) == {
        "to": ["+48100"], "text": [summary], "key": [PASSWORD]}
    assert urllib.parse.parse_qs(web.to("/form")[0].body) == {
        "to": ["+48100"], "text": [f"Oczyszczal: Alarm 1: {TEXT}"[:37] + "..."]}
    assert json.loads(web.to("/json")[0].body) == {"to": "+48100", "text": summary}
    assert web.to("/hook")[0].headers["Authorization"] == "Bearer t0ken"

    pulpit("ack", app, 1, "--note", NOTE)
    wait_until(lambda: len(smtp.mails) == len(web.to("/hook")) == 2, "the note has come")
    event = json.loads(web.to("/hook")[1].body)["events"][0]
    assert (event["event"], event["text"], event["note"]) == ("ack", TEXT, NOTE)
    mail = smtp.mails[1]
    assert mail["Bcc"] is None and mail.envelope.rcpt_tos == ["ann@example.org"]
    assert mail["Subject"].endswith("[seen  .  Bcc: eve@example.org]")
    assert mail.envelope.content.isascii()
    assert max(map(len, mail.envelope.content.splitlines())) <= 78

    wait_for_empty_queue(pulpit, app)
    assert {(row["state"], row["text"]) for row in pulpit.table("notifications", app)} == {
        ("sent", "'" + TEXT)}
    assert "s3cr" not in station.stderr


@pytest.mark.parametrize("server, settings, reason", [
    ("tls", 'security="tls" ca="ca.pem"', ""),
    ("starttls", "", "certificate"),
    ("tls", 'security="tls" ca="other.pem"', "certificate"),
    ("other name", 'ca="other.pem"', "certificate"),
    ("plain", "", "does not offer encryption"),
    ("other password", 'ca="ca.pem"', "refuses the user"),
])
def test_mail_security(pulpit, tmp_path, smtp, server, settings, reason):
    right = make_certificate(tmp_path / "ca.pem")
    other = make_certificate(tmp_path / "other.pem", "DNS:other.invalid")
    smtp.start(**{"tls": dict(tls=right, password=PASSWORD), "starttls": dict(starttls=right),
                  "other name": dict(starttls=other), "plain": {},
                  "other password": dict(starttls=right, password="other")}[server])
    app = write(tmp_path, mail_route(smtp, f'{settings} user="plant" password-file="password"'))
    result = pulpit("notify-test", app, "ann", status=int(bool(reason)))
    assert reason in result.stdout and "s3cr" not in result.stdout + result.stderr
    assert len(smtp.mails) == (not reason)
    assert bool(smtp.logins) == (not reason or server == "other password")


def test_answers_that_are_failures(pulpit, tmp_path, web):
    app = write(tmp_path, f'<webhook url="{web.url}/{{password}}" password-file="password"/>')
    for web.status in (302, 500):
        said = pulpit("notify-test", app, "webhook", status=1).stdout
        assert f"code {web.status}" in said and "s3cr" not in said
    assert len(web.requests) == 2 and not web.to("/elsewhere")

    web.status = 200
    replace(app / "application.xml", "<webhook ", '<webhook expect="OK:" ')
    assert "does not contain" in pulpit("notify-test", app, "webhook", status=1).stdout
    (app / "state/password").unlink()
    assert "password" in pulpit("notify-test", app, "webhook", status=1).stdout


def test_server_down_and_kill(pulpit, tmp_path, smtp):
    app = write(tmp_path, mail_route(smtp) + '<rule to="Ann" numbers="1,2"/>')
    station = pulpit.start("run", app, "--headless")
    pulpit("set", app, "A", 1)
    wait_until(lambda: pulpit.alarm_state(app, FAILING) == "unacknowledged", "the failure shows")
    assert "refused" in pulpit.table("notifications", app)[0]["reason"]
    pulpit("set", app, "B", 1)
    wait_until(lambda: pulpit.alarm_state(app, 2) != "normal", "the alarm is on the disk")
    pulpit.kill(station)

    smtp.start()
    pulpit.start("run", app, "--headless")
    wait_until(lambda: pulpit.alarm_state(app, FAILING) == "returned", "mail goes again")
    wait_for_empty_queue(pulpit, app)
    text = "".join(mail.get_content() for mail in smtp.mails)
    assert text.count(TEXT) == text.count("Fault 2") == 1
    assert [row["event"] for row in pulpit.table("alarms", app, *ALWAYS, "--numbers", FAILING)] == [
        "start", "end"]


def test_no_event_lost_or_queued_twice(pulpit, tmp_path, web):
    app = write(tmp_path, f'<webhook url="{web.url}"/><rule to="webhook" events="start end"/>', 300)
    pauses = random.Random(1)
    for _ in range(4):
        station = pulpit.start("run", app, "--headless")
        pulpit("set", app, "B", 1)
        time.sleep(pauses.uniform(0, 0.6))
        pulpit.kill(station)
    pulpit.start("run", app, "--headless")

    journal = sorted((row["time"], int(row["number"]), row["event"])
                     for row in pulpit.table("alarms", app, *ALWAYS, "--status", "start,end"))
    assert len(journal) == 8 * 299

    def received():
        events = {event["id"]: (event["time"], event["number"], event["event"])
                  for request in web.requests for event in json.loads(request.body)["events"]}
        return sorted(events.values())

    wait_until(lambda: len(received()) >= len(journal), "every event has come")
    wait_for_empty_queue(pulpit, app)
    assert received() == journal


def test_flood(pulpit, tmp_path, smtp):
    smtp.start()
    app = write(tmp_path, mail_route(smtp) + '<rule to="Ann"/>', 10001, pace='gather="3s"')
    pulpit.start("run", app, "--headless")
    pulpit("set", app, "B", 1)
    wait_until(lambda: smtp.mails, "the digest has come")
    wait_for_empty_queue(pulpit, app)
    assert len(smtp.mails) == 1
    assert smtp.mails[0]["Subject"].endswith("Critical 10001: Fault 10001 (and 9999 more)")
    assert "the other 9900" in smtp.mails[0].get_content()


def test_stalled_route_holds_up_nothing(pulpit, tmp_path, smtp, web):
    smtp.stalls = True
    smtp.start()
    app = write(tmp_path, mail_route(smtp, 'security="none" timeout="5m"')
                + f'<webhook url="{web.url}"/><rule to="Ann, webhook"/>')
    station = pulpit.start("run", app, "--headless")
    pulpit("set", app, "A", 1)
    wait_until(lambda: smtp.mails, "the mail is stuck")
    pulpit("set", app, "B", 1)
    wait_until(lambda: any("Fault 2" in request.body for request in web.requests), "the hook runs")

    before = time.monotonic()
    assert station.stop() == 0
    assert time.monotonic() - before < 10
    assert [row["recipient"] for row in pulpit.table("notifications", app, "--waiting")] == [
        "Ann", "Ann"]


def test_change_while_running(pulpit, tmp_path, web):
    app = write(tmp_path, "")
    pulpit.start("run", app, "--headless")
    pulpit("set", app, "A", 1)
    write(tmp_path, f'<webhook url="{web.url}/one"/><rule to="webhook" after="1s"/>')
    pulpit("reload", app)
    pulpit("set", app, "B", 1)
    wait_until(lambda: web.requests, "the escalation has come")
    assert [(event["number"], event["event"])
            for event in json.loads(web.requests[0].body)["events"]] == [(2, "escalation")]

    # The test is sent by the station, with the settings that it has.
    replace(app / "application.xml", "/one", "/two")
    pulpit("notify-test", app, "webhook")
    pulpit("reload", app)
    pulpit("notify-test", app, "webhook")
    assert [request.path for request in web.requests] == ["/one", "/one", "/two"]


def test_simulations_send_nothing(pulpit, tmp_path, web):
    app = write(tmp_path, f"""<webhook url="{web.url}"/><rule to="S"/>
                              <duty schedule="S" who="webhook"/>""")
    write_files(app, {"tests/a.scenario": "set A 1\nwait 1m\nexpect alarm 1 unacknowledged\n",
                      "masks/main.mask": '<mask format="1"/>'})
    pulpit("test", app)
    pulpit.start("run", app, "--headless", "--simulate")
    pulpit("set", app, "A", 1, "--simulate")
    pulpit("notify-test", app, "webhook", "--simulate", status=2)
    time.sleep(1)
    assert not web.requests and not list(app.glob("state/**/notifications.db"))
    assert pulpit.table("notifications", app, "--duty") == [
        {"schedule": "S", "covered": "true", "who": "webhook"}]
