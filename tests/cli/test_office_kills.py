"""Many people edit one term while its server is killed, and a backup is taken."""

import http.client
import json
import random
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from office_site import Person, Site, wait_until
from office_term import SLOTS, add_spring, move, places_for

CLIENTS = 20
EXAMS = [f"EXAM {client}" for client in range(CLIENTS)]
# So many edits of a client make a round. Its last adds a rule, which changes a second file.
ROUND = 25


def changes_for(exam, step):
    changes = [move(exam, step % len(SLOTS), (step + 1) % len(SLOTS))]
    if step % ROUND == ROUND - 1:
        changes.append({"list": "rule", "saw": None, "value": rule_for(exam, step)})
    return changes


def rule_for(exam, step):
    return {"type": "early", "exams": [exam], "weight": str(step)}


def edit_on(site, exam, steps, acknowledged):
    """Each edit builds on the one before, so a lost one would make the next clash."""
    client = Person(site, exam.replace(" ", "-"), "exam-office")
    for step in range(steps):
        name = f"{exam}/{step}"
        request = json.dumps({"changes": changes_for(exam, step), "id": name, "label": name})
        end = time.monotonic() + 120
        while True:
            try:
                status, body = client.send("terms/spring/api/change", request)
            except (OSError, http.client.HTTPException):
                status, body = 502, b"the answer broke off"
            if status != 502 or time.monotonic() > end:
                break
            time.sleep(0.05)
        assert status == 200, body
        acknowledged[exam] += 1


def steps_kept(site):
    """By exam, how many edits the history has. It must have each once, and the project just those."""
    scheduler = Person(site, "scheduler", "exam-office", "spring")
    lines, places = scheduler.history(), places_for(scheduler)
    rules = scheduler.ask("state")["settings"].get("rule", [])
    kept = {}
    for exam in EXAMS:
        own = [line["what"] for line in lines if line["user"] == exam.replace(" ", "-")]
        kept[exam] = len(own)
        assert own == [f"{exam}/{step}" for step in range(len(own))]
        assert places[exam] == len(own) % len(SLOTS)
        added = [rule_for(exam, step) for step in range(ROUND - 1, len(own), ROUND)]
        assert [rule for rule in rules if rule["exams"] == [exam]] == added
    return kept


def edit_through_kills(program, folder, steps, kills):
    with Site(program, "requests_per_minute = 1000000\n") as site, ThreadPoolExecutor(CLIENTS) as pool:
        add_spring(
            site.open(), folder, {exam: [EXAMS.index(exam)] for exam in EXAMS}, dict.fromkeys(EXAMS, 0)
        )
        acknowledged = dict.fromkeys(EXAMS, 0)
        clients = [pool.submit(edit_on, site, exam, steps, acknowledged) for exam in EXAMS]

        def has_come(count):
            # A client that has failed says why.
            return sum(acknowledged.values()) >= count or any(one.done() and one.result() for one in clients)

        chance = random.Random(1)
        for kill in range(1, kills + 1):
            wait_until(partial(has_come, CLIENTS * steps * kill // (kills + 2)))
            if kill == kills // 2:
                before_backup = dict(acknowledged)
                site.run("backup", "--out", folder / "backup")
            time.sleep(chance.uniform(0, 0.02))
            site.kill()
            site.start()
        for client in clients:
            client.result()
        assert steps_kept(site) == acknowledged == dict.fromkeys(EXAMS, steps)

        site.kill()
        shutil.rmtree(site.data)
        shutil.copytree(folder / "backup", site.data)
        site.start()
        restored = steps_kept(site)
        assert all(restored[exam] >= before_backup[exam] for exam in EXAMS)
        assert sum(restored.values()) < CLIENTS * steps


@pytest.mark.release_only
def test_each_of_2000_acknowledged_edits_is_there_once_and_a_backup_restores(program, tmp_path):
    edit_through_kills(program, tmp_path, steps=100, kills=12)


def test_a_few_edits_outlast_kills_too(program, tmp_path):
    """Short enough for the sanitizers."""
    edit_through_kills(program, tmp_path, steps=8, kills=2)
