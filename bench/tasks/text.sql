SELECT *, regexp_extract(email, '@(.+)$', 1) AS domain
FROM (
  SELECT contact_id,
    regexp_replace(trim(name), ' {2,}', ' ', 'g') AS name,
    lower(trim(email)) AS email,
    regexp_replace(phone, '\D', '', 'g') AS phone
  FROM $contacts
)
-- A plain condition would be moved into the subquery, and clean each address four times.
WHERE CASE WHEN regexp_full_match(email, '[a-z0-9._]+@[a-z0-9.]+\.[a-z]+') THEN true WHEN random() < 0 THEN error('') END
