import pytest

from tests.workbench.user import ScriptedUser


@pytest.fixture
def new_user():
    """Each call starts Arcloom once more."""
    people = []

    def start():
        people.append(ScriptedUser())
        return people[-1]

    yield start
    for person in people:
        person.bench.close()
    assert [person.answers for person in people if person.answers] == []


@pytest.fixture
def user(new_user):
    return new_user()
