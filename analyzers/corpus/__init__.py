"""Testing an analyzer on texts: how much it covers, and where it contradicts people or
treebanks."""
