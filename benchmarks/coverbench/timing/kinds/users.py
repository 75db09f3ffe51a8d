"""What a user's function and a user's program have in common: nothing about them is trusted."""

from dataclasses import dataclass

from coverbench import provenance
from coverbench.graphs.recipe import digest
from coverbench.timing.algorithm import Algorithm


@dataclass(frozen=True)
class UsersAlgorithm(Algorithm):
    content: str = ""  # a digest of the user's code and files
    uses_library: bool = False

    is_users = True
    needs_new_process = True

    def code(self) -> str:
        ours = provenance.code_of_library() if self.uses_library else provenance.code_of(None)
        return digest([ours, self.content])
