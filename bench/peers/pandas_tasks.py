"""The tasks in pandas: only the columns that are needed are read, and all but the last task are vectorised."""

from contender import main

import numpy as np
import pandas as pd


def sales_report(output: str, orders: str, customers: str) -> None:
    df = pd.read_csv(orders, usecols=["customer_id", "product", "quantity", "price", "discount", "status"])
    df = df[df["status"] != "returned"]
    df["revenue"] = df["quantity"] * df["price"] * (1 - df["discount"].fillna(0))
    (
        df.merge(pd.read_csv(customers, usecols=["customer_id", "region"]), on="customer_id")
        .groupby(["region", "product"], as_index=False, sort=False)
        .agg(revenue=("revenue", "sum"), quantity=("quantity", "mean"), orders=("revenue", "size"))
        .sort_values("revenue", ascending=False)
        .to_csv(output, index=False)
    )


def few_groups(output: str, orders: str) -> None:
    (
        pd.read_csv(orders, usecols=["quantity", "price", "status"])
        .groupby("status", as_index=False)
        .agg(units=("quantity", "sum"), price=("price", "mean"), top=("price", "max"), orders=("price", "size"))
        .to_csv(output, index=False)
    )


def many_groups(output: str, orders: str) -> None:
    (
        pd.read_csv(orders, usecols=["customer_id", "product", "quantity", "price"])
        .groupby(["customer_id", "product"], as_index=False)
        .agg(units=("quantity", "sum"), price=("price", "mean"), orders=("price", "size"))
        .to_parquet(output, index=False)
    )


def read_orders(path: str, columns: list[str] | None = None) -> pd.DataFrame:
    return pd.read_csv(path, usecols=columns, parse_dates=["order_date"])


def join(output: str, orders: str, shipments: str) -> None:
    read_orders(orders).merge(pd.read_csv(shipments), on="order_id").to_parquet(output, index=False)


def sort(output: str, orders: str) -> None:
    read_orders(orders).sort_values("price", ascending=False, kind="stable").to_parquet(output, index=False)


def text(output: str, contacts: str) -> None:
    df = pd.read_csv(contacts, dtype={"phone": "str"})
    df["name"] = df["name"].str.strip().str.replace(" {2,}", " ", regex=True)
    df["email"] = df["email"].str.strip().str.lower()
    df["phone"] = df["phone"].str.replace("[^0-9]", "", regex=True)
    df = df[df["email"].str.fullmatch(r"[a-z0-9._]+@[a-z0-9.]+\.[a-z]+")]
    df["domain"] = df["email"].str.extract("@(.+)$", expand=False)
    df.to_parquet(output, index=False)


def windows(output: str, orders: str) -> None:
    df = read_orders(orders, ["order_id", "customer_id", "order_date", "product", "price"])
    df = df.drop_duplicates(["customer_id", "order_date"])
    df["previous_price"] = df["price"].shift()
    df["rank"] = df.groupby("product")["price"].rank(method="min", ascending=False).astype("int64")
    df.to_parquet(output, index=False)


def pivot(output: str, orders: str) -> None:
    (
        pd.read_csv(orders, usecols=["customer_id", "quantity", "status"])
        .pivot_table(index="customer_id", columns="status", values="quantity", aggfunc="sum")
        .astype("Int64")
        .to_csv(output)
    )


def chain(output: str, orders: str) -> None:
    df = read_orders(orders)
    df = df[df["status"] != "returned"]
    df["discount"] = df["discount"].fillna(0)
    df["gross"] = df["quantity"] * df["price"]
    df["rebate"] = df["gross"] * df["discount"]
    df["net"] = df["gross"] - df["rebate"]
    df["tax"] = df["net"] * 0.2
    df["total"] = df["net"] + df["tax"]
    df = df[df["total"] > 5]
    df = df.rename(columns={"customer_id": "customer"})
    df["status"] = df["status"].str.upper()
    df["year"] = df["order_date"].dt.year
    df["month"] = df["order_date"].dt.month
    df = df[df["year"] >= 2022]
    df["size"] = np.where(df["quantity"] >= 10, "bulk", "single")
    df["product"] = df["product"].str.replace("product ", "P-")
    df["cost"] = df["price"] * 0.6
    df["margin"] = df["net"] - df["cost"] * df["quantity"]
    df = df[df["quantity"] > 1]
    df["unit"] = df["net"] / df["quantity"]
    df = df.drop(columns="rebate")
    df["channel"] = "web"
    df["is_paid"] = df["status"] == "PAID"
    df["freight"] = np.where(df["total"] > 1000, 0, 4.9)
    df["due"] = df["total"] + df["freight"]
    df = df.rename(columns={"size": "kind"})
    df = df[df["price"] < 490]
    df = df.drop(columns=["gross", "net", "tax", "cost"])
    df["period"] = df["year"] * 100 + df["month"]
    df = df.drop(columns=["year", "month"])
    df.insert(0, "period", df.pop("period"))
    df.to_parquet(output, index=False)


def fee(quantity: int, price: float, discount: float, status: str) -> float:
    if status == "returned":
        return 0.0
    value = quantity * price * (1 - discount)
    return 0.01 * value if quantity >= 10 else max(4.9, 0.03 * value)


def by_row(output: str, orders: str) -> None:
    df = read_orders(orders)
    # Several times as fast as apply(axis=1), which builds a Series for each row.
    columns = df["quantity"], df["price"], df["discount"].fillna(0), df["status"]
    df["fee"] = list(map(fee, *(column.tolist() for column in columns)))
    df.to_parquet(output, index=False)


if __name__ == "__main__":
    main("pandas", [sales_report, few_groups, many_groups, join, sort, text, windows, pivot, chain, by_row])
