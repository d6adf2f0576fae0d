"""The UD validator, in this process."""

import io
from functools import cache

from udtools.state import State
from udtools.validator import Validator

from arcloom.formats.columns import conllu


@cache
def _validator(coreference):
    return Validator(lang="en", level=2, check_coref=coreference, output=None)


def faults(*sentences, coreference=False):
    """The names of the level 2 tests that these sentences fail, as one file."""
    text = "".join(map(conllu.write, sentences))
    state = _validator(coreference).validate_file_handle(io.StringIO(text), State())
    return {error.testid for error in state.error_tracker if error.is_error()}
