from boas.builds import cache, operations


def test_a_chart_of_slots_is_previewed_and_set(api, language, run_jobs):
    (paradigm,) = cache.grammar(operations.latest(language)).paradigms
    plural = {"side": "suffix", "morphemes": [{"tags": ["PL"], "form": "nI"}]}
    chart = {"paradigm": paradigm.id, "slots": [plural]}
    preview = api.post("decisions/set-slots/?preview=true", chart)
    run_jobs("preview")
    (change,) = api.get(preview["Location"]).json()["result"]["paradigms"]
    assert change["slots"] == [{"parts": ["-nI", "[PL]"], "status": "added"}]
    misplaced = chart | {"slots": [plural | {"side": "top"}]}
    assert api.post("decisions/set-slots/", misplaced).status_code == 400
    assert api.post("decisions/set-slots/", chart).status_code == 202
    run_jobs("build")
    assert cache.grammar(operations.latest(language)).paradigms[0].fixed_slots
