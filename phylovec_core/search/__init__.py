"""The search for the taxon order with the smallest HOP distance (mHOP), and its proof."""
