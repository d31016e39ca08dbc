"""The rows of each rule as a block of its own, so that a rule is linearized only once.

All blocks share the first variables, which say whether each optional task runs. Each numbers its
own from there on. With 2 shared variables, two blocks that each have the variables 2 and 3 are
joined into one that has 2 to 5.

Teams that are alike get copies of the first one's block, with the slots shifted.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from trgam_core.common.arrays import Floats, Mask
from trgam_core.common.clock import checkpoint
from trgam_core.model.rules.linearizing.program import Program
from trgam_core.model.rules.linearizing.variables import Variables
from trgam_core.model.rules.statements import Statement
from trgam_core.model.rules.sums import Sums
from trgam_core.model.values.instance import Instance


class Block(NamedTuple):
    """Some rows, with their own auxiliary variables.

    Attributes:
        sums: The rows.
        has_lower: By row, whether it must be at least 0.
        has_upper: By row, whether it must be at most 0.
        values: Sums that add up to the rewards less the penalties. There may be none.
        upper: By own variable, the most that it may be.
        is_whole: By own variable, whether it must be a whole number.
        is_relaxed: Whether the rows may admit or overvalue a team.
    """

    sums: Sums
    has_lower: Mask
    has_upper: Mask
    values: Sums
    upper: Floats
    is_whole: Mask
    is_relaxed: bool


class Blocks:
    """Makes and joins the blocks of one instance."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._program = Program(instance, ())
        self._shared = len(self._program.variables.upper)
        self._of_tasks = self._taken()

    def of(self, statements: Sequence[Statement]) -> Block:
        """The block for one rule's statements, or for the first few of them."""
        per_team = self._instance.slots.per_team
        firsts: dict[tuple[int, int | None], Block] = {}
        blocks = []
        for statement in statements:
            checkpoint()
            scope = statement.scope
            first = (scope.teams[0] - statement.shift // per_team, scope.task)
            # Each optional task has a variable of its own, which no shift would reach.
            if first in firsts and not scope.is_optional:
                blocks.append(_shifted(firsts[first], statement.shift))
                continue
            self._program.add_statement(statement)
            blocks.append(self._taken())
            firsts[first] = blocks[-1]
        return self._joined(blocks)

    def whole(self, blocks: Sequence[Block]) -> Block:
        """The rows for the optional tasks, and then those of these blocks."""
        return self._joined([self._of_tasks, *blocks])

    def variables_of(self, block: Block) -> Variables:
        """The shared variables, and then a block's own."""
        variables = copy(self._program.variables)
        variables.new(block.upper, block.is_whole)
        return variables

    def _taken(self) -> Block:
        """What the program has gained, which it then forgets."""
        program = self._program
        rows = program.rows
        heights = [len(row.sums) for row in rows]
        block = Block(
            sums=Sums.stacked([row.sums for row in rows]),
            has_lower=np.array([row.has_lower for row in rows], np.bool_).repeat(heights),
            has_upper=np.array([row.has_upper for row in rows], np.bool_).repeat(heights),
            values=Sums.stacked(program.value_parts),
            upper=program.variables.upper[self._shared :].copy(),
            is_whole=program.variables.is_whole[self._shared :].copy(),
            is_relaxed=program.is_relaxed,
        )
        program.start_afresh(self._shared)
        return block

    def _joined(self, blocks: Sequence[Block]) -> Block:
        if len(blocks) == 1:
            return blocks[0]
        counts = np.array([len(block.upper) for block in blocks])
        offsets = counts.cumsum() - counts

        def renumbered(parts: list[Sums]) -> Sums:
            sums = Sums.stacked(parts)
            if not offsets.any():
                return sums
            by_entry = offsets.repeat([len(part.row) for part in parts])
            is_own = sums.is_auxiliary & (sums.slot >= self._shared)
            return replace(sums, slot=np.where(is_own, sums.slot + by_entry, sums.slot))

        return Block(
            sums=renumbered([block.sums for block in blocks]),
            has_lower=np.concatenate([block.has_lower for block in blocks]),
            has_upper=np.concatenate([block.has_upper for block in blocks]),
            values=renumbered([block.values for block in blocks]),
            upper=np.concatenate([block.upper for block in blocks]),
            is_whole=np.concatenate([block.is_whole for block in blocks]),
            is_relaxed=any(block.is_relaxed for block in blocks),
        )


def _shifted(block: Block, shift: int) -> Block:
    """The same block for a team whose slots are `shift` higher."""

    def shifted(sums: Sums) -> Sums:
        slot = np.where(sums.is_auxiliary, sums.slot, sums.slot + shift)
        return Sums(sums.constant, sums.row, sums.candidate, slot, sums.coefficient)

    return block._replace(sums=shifted(block.sums), values=shifted(block.values))
