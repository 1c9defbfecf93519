"""The tasks that Orange can do. It cannot write Parquet, which rules out the other seven."""

from contender import main

from orange_widgets import formula, group_by, import_csv, impute, merge, save, select_rows, sort


def sales_report(output: str, orders: str, customers: str) -> None:
    table = import_csv(orders, numeric="customer_id quantity price discount", categorical="product status")
    table = select_rows(table, "status", without="returned")
    table = impute(table, "discount", 0)
    table = formula(table, revenue="quantity * price * (1 - discount)")
    table = merge(table, import_csv(customers, numeric="customer_id", categorical="region"), "customer_id")
    table = group_by(
        table, "region product", revenue=("revenue", "sum"), quantity=("quantity", "mean"), orders=("revenue", "size")
    )
    save(sort(table, "revenue", ascending=False), output)


def few_groups(output: str, orders: str) -> None:
    table = group_by(
        import_csv(orders, numeric="quantity price", categorical="status"),
        "status",
        units=("quantity", "sum"),
        price=("price", "mean"),
        top=("price", "max"),
        orders=("price", "size"),
    )
    save(table, output)


def pivot(output: str, orders: str) -> None:
    # The Pivot Table widget goes through all rows once for each cell, and here there are 400,000 cells.
    statuses = ["open", "paid", "returned", "shipped"]
    table = import_csv(orders, numeric="customer_id quantity", categorical="status")
    table = group_by(table, "customer_id status", units=("quantity", "sum"))
    table = formula(table, **{f"{status}_units": f"units if status == '{status}' else nan" for status in statuses})
    save(group_by(table, "customer_id", **{status: (f"{status}_units", "max") for status in statuses}), output)


if __name__ == "__main__":
    main("orange3", [sales_report, few_groups, pivot])
