SELECT status, sum(quantity) AS units, mean(price) AS price, max(price) AS top, count() AS orders
FROM $orders
GROUP BY status
ORDER BY status
