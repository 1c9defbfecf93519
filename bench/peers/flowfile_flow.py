"""Describes a flow in Flowfile's own file format, and runs it as `flowfile run flow FILE` does."""

import json
import os
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from contender import move_home


@dataclass(frozen=True)
class Node:
    """A node with all that feeds it. Each method adds the node of that name from Flowfile's palette."""

    type: str
    settings: dict[str, Any]
    inputs: tuple["Node", ...] = ()

    def then(self, type: str, **settings: object) -> "Node":
        return Node(type, settings, (self,))

    def filter(self, condition: str) -> "Node":
        return self.then("filter", filter_input={"mode": "advanced", "advanced_filter": condition})

    def formula(self, **formulas: str) -> "Node":
        functions = [{"field": {"name": name}, "function": formula} for name, formula in formulas.items()]
        return self.then("formula", functions=functions)

    def select(self, *names: str) -> "Node":
        columns = [{"old_name": name, "position": position} for position, name in enumerate(names)]
        return self.then("select", select_input=columns, keep_missing=False)

    def drop(self, *names: str) -> "Node":
        return self.then("select", select_input=[{"old_name": name, "keep": False} for name in names])

    def rename(self, old: str, new: str) -> "Node":
        return self.then("select", select_input=[{"old_name": old, "new_name": new}])

    def sort(self, **directions: str) -> "Node":
        return self.then("sort", sort_input=[{"column": name, "how": how} for name, how in directions.items()])

    def group_by(self, *keys: str, **aggregates: tuple[str, str]) -> "Node":
        columns = {key: (key, "groupby") for key in keys} | aggregates
        settings = [{"old_name": old, "agg": method, "new_name": new} for new, (old, method) in columns.items()]
        return self.then("group_by", groupby_input={"agg_cols": settings})

    def join(self, right: "Node", key: str) -> "Node":
        settings = {
            "how": "inner",
            "join_mapping": [{"left_col": key, "right_col": key}],
            "left_select": {"renames": []},
            "right_select": {"renames": [{"old_name": key, "keep": False}]},
        }
        return Node("join", {"join_input": settings}, (self, right))

    def polars_code(self, code: str) -> "Node":
        return self.then("polars_code", polars_code_input={"polars_code": code})

    def write(self, path: str) -> "Node":
        file = Path(path)
        settings = {"name": file.name, "directory": str(file.parent), "file_type": file.suffix[1:]}
        return self.then("output", output_settings=settings)


def read(path: str) -> Node:
    file = {"name": Path(path).name, "path": path, "file_type": "csv", "table_settings": {"file_type": "csv"}}
    return Node("read", {"received_file": file})


def saved_nodes(last: Node) -> list[dict[str, Any]]:
    saved: list[dict[str, Any]] = []

    def save(node: Node) -> int:
        inputs = [save(source) for source in node.inputs]
        node_id = len(saved) + 1
        for source_id in inputs:
            saved[source_id - 1]["outputs"] = [node_id]
        saved.append(
            {
                "id": node_id,
                "type": node.type,
                "is_start_node": not inputs,
                "input_ids": inputs[:1],
                "right_input_id": inputs[1] if len(inputs) > 1 else None,
                "setting_input": node.settings,
            }
        )
        return node_id

    save(last)
    return saved


def run(last: Node) -> None:
    home = move_home("flowfile")
    # Settings that the user made for their own Flowfile could name its database or its storage.
    for name in [name for name in os.environ if name.startswith("FLOWFILE_")]:
        del os.environ[name]
    os.environ.update(FLOWFILE_TELEMETRY="0", SECURE_STORAGE_PATH=str(home / "secure"))

    import flowfile
    from flowfile.__main__ import main

    flow = {
        "flowfile_version": flowfile.__version__,
        "flowfile_id": 1,
        "flowfile_name": "task",
        # The other mode, Development, keeps every node's result for inspection.
        "flowfile_settings": {"execution_mode": "Performance", "execution_location": "local"},
        "nodes": saved_nodes(last),
    }
    file = home / "task.json"
    file.write_text(json.dumps(flow))
    sys.argv = ["flowfile", "run", "flow", str(file)]
    main()
