import pytest

from tests.workbench.user import ScriptedUser


@pytest.fixture
def user():
    person = ScriptedUser()
    yield person
    person.bench.close()
    assert person.answers == []
