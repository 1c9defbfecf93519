PIVOT $orders ON status IN ('open', 'paid', 'returned', 'shipped') USING sum(quantity)
GROUP BY customer_id
ORDER BY customer_id
