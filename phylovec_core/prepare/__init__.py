"""Making two trees comparable: the same taxa, a root, no polytomies. Changes leave notices."""
