SELECT region, product,
  sum(quantity * price * (1 - ifnull(discount, 0))) AS revenue, mean(quantity) AS quantity, count() AS orders
FROM $orders JOIN $customers USING (customer_id)
WHERE status != 'returned'
GROUP BY ALL
ORDER BY revenue DESC
