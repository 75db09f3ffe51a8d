"""From a file to fields of text and their numbers: unpacking, decoding and splitting."""
