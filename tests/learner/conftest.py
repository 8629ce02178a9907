import pytest

from learner.induction.training import learn_rules
from learner.paradigms import training_data


@pytest.fixture
def searches(monkeypatch):
    """The examples of each search for rules that is made from now on."""
    made = []

    def recording(examples, *rest):
        made.append(examples)
        return learn_rules(examples, *rest)

    monkeypatch.setattr(training_data, "learn_rules", recording)
    return made
