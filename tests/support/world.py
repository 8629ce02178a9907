"""A language with one of everything, so that every route has something to point at."""

from django.urls import URLPattern, get_resolver

from analyzers.diagnosis.suggestions import Remedy
from boas.accounts import members
from boas.builds import operations as builds
from boas.corpora.decisions import WordDecision, decide
from boas.corpora.texts import add_text
from boas.elicitation.lexicon import create_paradigm, move_lexeme
from boas.readers import File
from boas.review.decisions import request_preview
from boas.transfers import exporting, importing, restoring
from boas.transfers.backup import back_up
from tests.support.languages import answer_plural, small_language


def furnish(owner, run_jobs):
    """The language, and a value for each name that stands in an address."""
    language = small_language(owner)
    pos = language.parts_of_speech.get()
    paradigm = create_paradigm(pos, owner, "Plain", key="plain")
    move_lexeme(language.lexemes.first(), owner, paradigm)
    text = add_text(language, owner, "Talni rumni sekin makk.").text
    decision = decide(language, owner, WordDecision("makk", Remedy.IGNORE))
    answer_plural(language, "sek", "seka", owner)
    upload = importing.upload(language, owner, [File("more.tsv", b"bil\tbilni\tN;PL\n")])
    run_jobs("build")
    download = exporting.request(language, owner, "unimorph")
    written = {"paradigm": "plain", "rule": "k → g / _ + n"}
    preview = request_preview(language, owner, "write-rule", written)
    run_jobs()
    builds.publish(builds.latest(language))
    rows = {
        "language_id": language,
        "pos_id": pos,
        "cell_id": pos.cells.last(),
        "lexeme_id": language.lexemes.first(),
        "paradigm_id": paradigm,
        "change_id": language.changes.first(),
        "job_id": language.jobs.get(kind="build"),
        "preview_id": preview,
        "member_id": language.memberships.get(),
        "invitation_id": members.invite(language, owner, "viewer")[0],
        "text_id": text,
        "decision_id": decision,
        "import_id": upload,
        "export_id": download,
        "download_id": download,
        "restoring_id": restoring.request(File("backup.zip", back_up(language)), owner),
        "token_id": owner.tokens.create(name="spare", digest=owner.username),
    }
    return language, {name: row.pk for name, row in rows.items()} | {"number": 1, "build_number": 1}


def routes(patterns=None, prefix=""):
    """Every address of the site, with its view."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        address = prefix + str(pattern.pattern)
        if isinstance(pattern, URLPattern):
            yield f"/{address}", pattern.callback
        else:
            yield from routes(pattern.url_patterns, address)
