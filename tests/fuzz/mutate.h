/* SPDX-License-Identifier: GPL-2.0 */
/* Random damage to a file. The includer defines MAX_SIZE and "tokens". */

static size_t insert(char *data, size_t size, size_t at, const char *piece, size_t length)
{
	if (size + length > MAX_SIZE)
		return size;

	memmove(data + at + length, data + at, size - at);
	memcpy(data + at, piece, length);

	return size + length;
}

static size_t mutate(char *data, size_t size)
{
	const char *token = tokens[random() % ARRAY_SIZE(tokens)];
	size_t at = random() % (size + 1), length = random() % (size - at + 1);

	switch (random() % 8) {
	case 0:
		data[at] = random();
		return size;
	case 1:
		length %= 12;
		memmove(data + at, data + at + length, size - at - length);
		return size - length;
	case 2:
		return at;
	case 3:
		for (length = random() % 300; length; length--)
			size = insert(data, size, at, token, strlen(token));
		return size;
	default:
		return insert(data, size, at, token, strlen(token));
	}
}
