function framed(text) { return border + text + border }
