"""The documented ways of running a server, as plain processes."""

import re
import shlex
import socket
import subprocess
import sys

import pytest
import yaml

from tests.support.api import Remote
from tests.support.processes import BOAS, ROOT, Process, Server, environment, wait_for
from tests.support.tools import need

PASSWORD = "seven tall reeds"


def boas(*arguments, **variables):
    options = {"env": environment(**variables), "capture_output": True, "text": True}
    return subprocess.run([*BOAS, *arguments], timeout=120, check=False, **options)


def everything(api):
    paths = ["/api/v1/languages/", "lexemes/", "lexemes/1/answers/", "history/", "builds/"]
    return [api.get(path) for path in [*paths, "analyze/?word=telefonie"]]


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("laptop")
    with Server({"BOAS_DATA_DIR": folder / "data"}, folder / "log") as server:
        server.landing = server.browser.get(server.link)
        server.token = server.first_token()
        yield server


def test_the_printed_link_opens_the_example_already_built(laptop):
    assert laptop.landing.url == f"{laptop.url}/languages/1/"
    assert "Polish" in laptop.landing.text
    assert "script-src 'self';" in laptop.landing.headers["Content-Security-Policy"]
    assert Remote(laptop.port, laptop.token).get("status/")["fresh"]
    assert (laptop.variables["BOAS_DATA_DIR"] / "secret-key").stat().st_mode & 0o077 == 0


def test_the_manuals_curl_examples(laptop, tmp_path):
    need("curl")
    manual = (ROOT / "docs/api.md").read_text()
    examples = re.findall(r"```sh\n(.*?)```(?:\n+```json\n(.*?)```)?", manual, re.DOTALL)
    settings = f"API={laptop.url}/api/v1 TOKEN={laptop.token}\n"
    script = "".join(f"{commands}echo; echo ====\n" for commands, _ in examples[1:])
    variables = environment(no_proxy="127.0.0.1", PATH=f"{ROOT}/.venv/bin:/usr/bin:/bin")
    run = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", settings + script],
        cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=120, check=False,
    )  # fmt: skip
    assert run.returncode == 0, run.stdout + run.stderr
    assert len(examples) > 5
    for (_, shown), printed in zip(examples[1:], run.stdout.split("====\n"), strict=False):
        assert not shown or yaml.safe_load(printed) == yaml.safe_load(shown)


def test_moving_backing_up_and_running_the_compose_file(laptop, postgresql, redis, tmp_path):
    api = Remote(laptop.port, laptop.token)
    added = api("POST", "lexemes/", {"pos": "N", "lexemes": [{"lemma": "żółw"}]}).body
    api("DELETE", f"lexemes/{added['lexemes'][0]['id']}/")
    wait_for(lambda: api.get("status/")["fresh"])
    laptop.submit("/account/password/", new_password1=PASSWORD, new_password2=PASSWORD)
    before = everything(api)
    laptop.stop()

    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    ours = {"DATABASE_URL": postgresql.create("moved"), "REDIS_URL": redis.url[:-1] + "1"}
    ours |= {"BOAS_SECRET_KEY": "x" * 50}
    assert ours.keys() == services["web"]["environment"].keys()
    move = ["admin", "move-in", laptop.variables["BOAS_DATA_DIR"]]
    ours["BOAS_DATA_DIR"] = tmp_path / "web"
    assert "Copied" in boas(*move, **ours).stderr
    assert "in use" in boas(*move, **ours).stderr

    moved, ours["DATABASE_URL"] = ours["DATABASE_URL"], postgresql.create("restored")
    dump = subprocess.check_output([need("pg_dump"), "--format", "custom", moved])
    restore = [need("pg_restore"), "--dbname", ours["DATABASE_URL"], "--no-owner"]
    subprocess.run(restore, input=dump, check=True)

    web = Server(ours, tmp_path / "log")
    local = {"0.0.0.0": "127.0.0.1", "8000": str(web.port)}
    web.command = [*BOAS, *(local.get(word, word) for word in services["web"]["command"][1:])]
    apart = ours | {"BOAS_DATA_DIR": tmp_path / "worker"}
    with web, Process([*BOAS, *services["worker"]["command"][1:]], apart, tmp_path / "log"):
        assert web.link == f"{web.url}/sign-in/"
        assert "Polish" in web.submit("/sign-in/", username="owner", password=PASSWORD).text
        api = Remote(web.port, laptop.token)
        assert everything(api) == before
        newer = api("POST", "lexemes/", {"pos": "N", "lexemes": [{"lemma": "bilard"}]}).body
        assert newer["lexemes"][0]["id"] > added["lexemes"][0]["id"]
        wait_for(lambda: api.get("analyze/?word=bilardami")["analyses"])

        probe = services["web"]["healthcheck"]["test"][-1].replace("8000", str(web.port))
        subprocess.run([sys.executable, "-c", probe], check=True, env={"no_proxy": "*"})
        probe = services["worker"]["healthcheck"]["test"][-1].replace("$$", "$")
        healthy = [subprocess.call(probe, shell=True, env=environment(BOAS_DATA_DIR=folder))
                   for folder in (tmp_path / "worker", tmp_path)]  # fmt: skip
        assert healthy == [0, 1]

        link = boas("admin", "password-link", "Owner", **ours, BOAS_URL=web.url).stdout.strip()
        assert "Choose a password" in web.browser.get(link).text


def test_the_dockerfile_runs_the_compose_files_command_and_not_as_root():
    lines = dict(
        line.split(" ", 1) for line in (ROOT / "Dockerfile").read_text().splitlines() if line
    )
    web = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]["web"]
    assert (yaml.safe_load(lines["CMD"]), lines["USER"]) == (web["command"], "boas")


def test_deployment_checks_are_clean_behind_a_tls_proxy(tmp_path):
    command = shlex.split("manage.py check --deploy --fail-level WARNING")
    variables = environment(BOAS_DATA_DIR=tmp_path, BOAS_URL="https://boas.example.org")
    run = subprocess.run(
        [sys.executable, *command], cwd=ROOT, env=variables, capture_output=True, check=False
    )
    assert b"no issues (0 silenced)" in run.stdout, run.stderr.decode()


@pytest.mark.parametrize(
    ("variables", "said"),
    [
        ({"BOAS_JOB_SECONDS": "ten"}, "BOAS_JOB_SECONDS must be a whole number"),
        ({"BOAS_URL": "boas.example.org"}, "BOAS_URL must look like"),
        ({"DATABASE_URL": "boas"}, "DATABASE_URL must look like"),
        ({}, "Choose another with --port"),
    ],
)
def test_a_mistake_in_the_set_up_is_one_line(tmp_path, variables, said):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        run = boas("serve", "--port", port, BOAS_DATA_DIR=tmp_path, **variables)
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    assert said in run.stderr
