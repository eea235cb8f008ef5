"""What the player is given for a film."""

from __future__ import annotations

from collections.abc import Mapping

from ..comparison.metrics import METRICS
from ..comparison.scene import Scene
from ..player.data_types import FilmData, SceneData
from .film import Film
from .timeline import SHARE_COLOURS
from .words import moves_in_words


def _scene_data(scene: Scene | None, index: Mapping[str, int]) -> SceneData | None:
    if scene is None:
        return None
    taxa, sides = [index[name] for name in scene.comparison.taxa], (scene.a, scene.b)
    return {
        "taxa": taxa,
        "start": scene.comparison.vector_a,
        "moves": scene.comparison.moves,
        "captions": scene.captions,
        "moving": [[taxa[taxon - 1] for taxon in one.moving] for one in scene.regrafts],
        "up": [sorted(scene.a.written_up), sorted(scene.b.written_up & scene.moved)],
        "rows": scene.a.written_rows,
        "added": [side.added for side in sides],
        "resolving": scene.resolving,
    }


def film_data(film: Film) -> FilmData:
    series, naming, timeline, shares = film.series, film.naming, film.timeline, film.shares
    taxa = series.trees.taxa
    index = {name: at for at, name in enumerate(taxa)}
    return {
        "kind": "film",
        "names": list(map(naming.taxon, taxa)),
        "about": [naming.about([name]) for name in taxa],
        "colours": [film.colours[name] for name in taxa],
        "clades": [
            {"text": naming.label(names), "colour": colour, "taxa": [index[x] for x in names]}
            for colour, names in film.clades.items()
        ],
        "strips": [strip.as_data() for strip in naming.strips],
        "cells": [[strip.cell([name]) for name in taxa] for strip in naming.strips],
        "metrics": METRICS,
        "labels": timeline.labels,
        "places": timeline.places,
        "axis": timeline.title,
        "ticks": timeline.ticks,
        "rows": max(len(tree.taxa) for tree in series.trees.trees),
        "steps": [
            {"scene": _scene_data(scene, index), "words": moves_in_words(x), "isProven": x.optimal}
            for x, scene in zip(series.steps, film.scenes.steps, strict=True)
        ],
        "stills": [_scene_data(scene, index) for scene in film.scenes.stills],
        "shares": None
        if shares is None
        else {"pairings": shares.pairings, "colours": SHARE_COLOURS, "byTree": shares.by_tree},
        "view": {"tree": 0, "followed": [], "numbers": False},
    }
