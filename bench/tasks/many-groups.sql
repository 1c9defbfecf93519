SELECT customer_id, product, sum(quantity)::BIGINT AS units, mean(price) AS price, count() AS orders
FROM $orders
GROUP BY customer_id, product
ORDER BY customer_id, product
