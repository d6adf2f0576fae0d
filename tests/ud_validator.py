"""The UD validator, in this process."""

import io
from functools import cache

from udtools.state import State
from udtools.validator import Validator

from arcloom.formats.columns import conllu


@cache
def _validator(coreference, level):
    return Validator(lang="en", level=level, check_coref=coreference, output=None)


def incidents(text, level, coreference=False):
    """Its errors and warnings for the text of a file."""
    stream = io.StringIO(text, newline="")
    return _validator(coreference, level).validate_file_handle(stream, State()).error_tracker


def faults(*sentences, coreference=False, level=2):
    """The names of the tests up to this level that these sentences fail, as one file."""
    found = incidents("".join(map(conllu.write, sentences)), level, coreference)
    return {error.testid for error in found if error.is_error()}
