"""A row for each group of taxa: whether each tree keeps it whole, and how it moves."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import streamlit as st

from phylovec_core._support.titles import Titles
from phylovec_core.draw.comparison.by_group import Fate, group_fates, kept_whole
from phylovec_core.draw.player.workbench import Workbench
from phylovec_core.export.groups import groups_csv, headings

from ...widgets.downloads import download
from ...widgets.messages import show_notices
from ...widgets.session import remember


def _table(fates: Sequence[Fate], titles: Titles) -> str:
    """Streamlit's own table has a download in which a name could run as a formula."""

    def row(tag: str, cells: Sequence[object]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(str(cell))}</{tag}>' for cell in cells)}</tr>"

    rows = row("th", headings(titles)) + "".join(row("td", fate) for fate in fates)
    return f'<div class="pv-groups" tabindex="0"><table>{rows}</table></div>'


def show_groups(bench: Workbench) -> None:
    scene, columns = bench.scene, {column.name: column for column in bench.groupings[::-1]}
    if not columns:
        return
    st.header("The groups", anchor=False)
    name = next(iter(columns))
    if len(columns) > 1:
        name = st.selectbox("Groups by", list(columns), width=320)
    fates = remember("compare.fates", group_fates, scene, columns[name])
    if not fates:
        st.caption("No two of these taxa are in the same group.")
        return
    show_notices(kept_whole(fates, scene.comparison.titles))
    st.html(_table(fates, scene.comparison.titles))
    with st.container(horizontal=True, vertical_alignment="center"):
        download("Groups as CSV", "groups.csv", lambda: groups_csv(fates))
        st.caption(
            "A tree keeps a group whole if the group is one clade of it, or could be once its "
            "polytomies are resolved. The moves are those of the path above."
        )
