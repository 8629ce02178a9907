"""Every route under /api/v1/."""

from django.urls import include, path, re_path

from boas.api import (
    answers,
    builds,
    documentation,
    downloads,
    features,
    imports,
    jobs,
    languages,
    lexemes,
    lookup,
    members,
    paradigms,
)
from boas.api.endpoints import route

app_name = "api"

_language = [
    route(
        "",
        get=languages.get_language,
        patch=languages.update_language,
        delete=languages.delete_language,
    ),
    route("analyze/", get=lookup.analyze, post=lookup.analyze_batch),
    route("generate/", get=lookup.generate, post=lookup.generate_batch),
    route("suggest/", get=lookup.suggest, post=lookup.suggest_batch),
    route("orthography/", get=languages.get_orthography, put=languages.set_orthography),
    route("orthography/proposal/", post=languages.propose_orthography),
    route("history/", get=languages.list_changes),
    route("history/<int:change_id>/undo/", post=languages.undo_change),
    route("members/", get=members.list_members),
    route("members/<int:member_id>/", put=members.set_role, delete=members.remove_member),
    route("invitations/", get=members.list_invitations, post=members.invite),
    route("invitations/<int:invitation_id>/", delete=members.withdraw_invitation),
    route("parts-of-speech/", get=features.list_parts_of_speech, post=features.add_part_of_speech),
    route(
        "parts-of-speech/<int:pos_id>/",
        get=features.get_part_of_speech,
        delete=features.delete_part_of_speech,
    ),
    route("parts-of-speech/<int:pos_id>/features/", put=features.set_features),
    route("parts-of-speech/<int:pos_id>/cells/", put=features.set_cells),
    route("parts-of-speech/<int:pos_id>/cells/<int:cell_id>/", put=features.set_prompt),
    route("paradigms/", get=paradigms.list_paradigms, post=paradigms.create_paradigm),
    route(
        "paradigms/<int:paradigm_id>/",
        put=paradigms.rename_paradigm,
        delete=paradigms.delete_paradigm,
    ),
    route("lexemes/", get=lexemes.list_lexemes, post=lexemes.add_lexemes),
    route(
        "lexemes/<int:lexeme_id>/",
        get=lexemes.get_lexeme,
        patch=lexemes.update_lexeme,
        delete=lexemes.delete_lexeme,
    ),
    route("lexemes/<int:lexeme_id>/paradigm/", get=answers.rank_paradigms, put=lexemes.move_lexeme),
    route(
        "lexemes/<int:lexeme_id>/answers/",
        get=answers.get_table,
        put=answers.set_answer,
        delete=answers.clear_answer,
    ),
    route("lexemes/<int:lexeme_id>/accept/", post=answers.accept_predictions),
    route("status/", get=builds.get_status),
    route("builds/", get=builds.list_builds, post=builds.request_build),
    route("builds/<int:number>/", get=builds.get_build),
    route("builds/<int:number>/changes/", get=builds.compare_builds),
    route("published/", put=builds.publish, delete=builds.unpublish),
    route("analyzer/", get=downloads.download_analyzer),
    route("exports/", post=downloads.request_export),
    route("exports/<int:export_id>/", get=downloads.get_export),
    route("exports/<int:export_id>/file/", get=downloads.download_export),
    route("imports/", get=imports.list_imports, post=imports.upload_files),
    route(
        "imports/<int:import_id>/",
        get=imports.get_import,
        put=imports.reread_import,
        delete=imports.discard_import,
    ),
    route("imports/<int:import_id>/confirm/", post=imports.confirm_import),
    route("jobs/", get=jobs.list_jobs),
    route("jobs/<int:job_id>/", get=jobs.get_job),
    route("jobs/<int:job_id>/cancel/", post=jobs.cancel_job),
    route("jobs/<int:job_id>/retry/", post=jobs.retry_job),
]

urlpatterns = [
    route("me/", get=members.get_me),
    route("languages/", get=languages.list_languages, post=languages.create_language),
    route("backups/", post=imports.restore_backup),
    path("languages/<int:language_id>/", include(_language)),
    re_path(r"^(?P<rest>[\s\S]*)$", documentation.unknown, name="unknown"),
]
