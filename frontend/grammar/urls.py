from django.urls import include, path

from frontend.grammar import (
    builds,
    classes,
    constraints,
    diagram,
    paradigms,
    proposing,
    regrouping,
    rules,
    sketch,
    slots,
    words,
)

app_name = "grammar"

_paradigm = [
    path("", paradigms.paradigm, name="paradigm"),
    path("affix/", regrouping.affix, name="affix"),
    path("slots/", slots.edit, name="slots"),
    path("name/", regrouping.rename, name="rename"),
    path("primary/", regrouping.primary, name="primary"),
    path("merge/", regrouping.merge, name="merge"),
    path("split/", regrouping.split, name="split"),
    path("dissolve/", regrouping.dissolve, name="dissolve"),
    path("rule/", rules.rule, name="rule"),
    path("rule/write/", rules.write, name="write"),
    path("rule/move/", rules.move, name="move"),
    path("rule/approve/", rules.judge, {"verdict": "approve"}, name="approve"),
    path("rule/reject/", rules.judge, {"verdict": "reject"}, name="reject"),
    path("rule/withdraw/", rules.judge, {"verdict": "withdraw"}, name="withdraw"),
]

_constraints = [
    path("", constraints.constraints, name="constraints"),
    path("lexical/<int:pos_id>/", constraints.add_lexical, name="add-lexical"),
    path("lexical/remove/", constraints.remove_lexical, name="remove-lexical"),
    path("feature/<int:pos_id>/", constraints.add_feature, name="add-feature"),
    path("feature/remove/", constraints.remove_feature, name="remove-feature"),
]

urlpatterns = [
    path("", paradigms.index, name="index"),
    path("progress/", paradigms.progress, name="progress"),
    path("weak/", paradigms.weak, name="weak"),
    path("listed/", paradigms.listed, name="listed"),
    path("paradigm/", include(_paradigm)),
    path("words/<int:lexeme_id>/", words.word, name="word"),
    path("words/<int:lexeme_id>/stem/", words.stem, name="stem"),
    path("words/<int:lexeme_id>/citation/", words.citation, name="citation"),
    path("classes/", classes.classes, name="classes"),
    path("classes/edit/", classes.edit, name="edit-class"),
    path("classes/delete/", classes.delete, name="delete-class"),
    path("constraints/", include(_constraints)),
    path("previews/<int:preview_id>/", proposing.preview, name="preview"),
    path("analyzer/", diagram.diagram, name="diagram"),
    path("builds/", builds.listing, name="builds"),
    path("builds/compare/", builds.compare, name="compare"),
    path("builds/<int:build_number>/publish/", builds.publish, name="publish"),
    path("builds/unpublish/", builds.unpublish, name="unpublish"),
    path("sketch/", sketch.sketch, name="sketch"),
]
