"""The merged model: the compact 0/1 model, with one team in place of each group of like teams."""

import numpy as np

from trgam_plugins.arrays import Floats, Mask
from trgam_plugins.searches.milp.shared.compact_model import CompactModel
from trgam_plugins.searches.milp.shared.entries import Entries
from trgam_plugins.searches.milp.shared.linking import LinkingRows
from trgam_plugins.searches.milp.teams.merged_bound.like_rows import RowGroups
from trgam_plugins.searches.milp.teams.merged_bound.like_teams import LikeTeams


def merged_model(
    linking: LinkingRows, pool: Mask, like_teams: LikeTeams, row_groups: RowGroups
) -> CompactModel:
    """The model in which only the first team of each group has columns, and like rows are summed.

    Rows keep their numbers. One that is not kept stays as an empty row with no limits.

    Args:
        linking: The problem.
        pool: By person, whether they are in the model.
        like_teams: The teams to merge.
        row_groups: The linking rows to add up.
    """
    blocks = np.zeros((linking.people, linking.teams, len(linking.loads)), np.bool_)
    blocks[np.ix_(pool, like_teams.copies > 0)] = True
    model = CompactModel(linking, blocks)

    # After the linking rows come those that keep each role consistent. They stay as they are.
    own_rows = np.arange(len(row_groups.leader), len(model.lower))
    groups = RowGroups(
        leader=np.append(row_groups.leader, own_rows),
        is_kept=np.append(row_groups.is_kept, np.ones(len(own_rows), np.bool_)),
    )
    model.lower = np.where(groups.is_kept, groups.summed(model.lower), -np.inf)
    model.upper = np.where(groups.is_kept, groups.summed(model.upper), np.inf)
    entries = Entries(groups.leader[model.entries.row], model.entries.column, model.entries.value)
    model.entries = entries[groups.is_kept[entries.row]]
    model.rewards[: model.places] = _best_rewards(model, like_teams)
    return model


def _best_rewards(model: CompactModel, like_teams: LikeTeams) -> Floats:
    """By column that puts someone in a slot, its reward in whichever like team pays most.

    A merged team does not say which real team a person is in, so a bound must assume the best.
    """
    linking = model.linking
    rules = linking.problem.rule_rows
    is_reward = rules.row == rules.value_row
    if not is_reward.any():
        return np.zeros(model.places)

    rewards = np.zeros((linking.slots, linking.people))
    cells = (rules.slot[is_reward], rules.candidate[is_reward])
    np.add.at(rewards, cells, rules.coefficient[is_reward])
    by_team = rewards.reshape(linking.teams, -1)  # A view, so that `rewards` changes with it.
    for first, teams in like_teams.groups.items():
        by_team[first] = by_team[teams].max(axis=0)
    return rewards[model.slot, model.candidate]
