"""The tuning values of branch and cut. None of them affects which value is proven best."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BranchAndCutParameters:
    """How much of the pool HiGHS gets to see. A member here is one of all the teams.

    Attributes:
        whole_pool_per_member: A pool of up to this many people for each member is not sifted.
        first_blocks_per_member: The size of the first stage, which has the blocks that lose least.
        stage_growth: Each stage has this many times the blocks of the last.
        worth_a_stage: A stage is skipped unless this many times its blocks are within the gap.
            HiGHS fixes by reduced cost too, so only a far smaller model pays.
    """

    whole_pool_per_member: int = 5
    first_blocks_per_member: int = 4
    stage_growth: int = 4
    worth_a_stage: int = 20
