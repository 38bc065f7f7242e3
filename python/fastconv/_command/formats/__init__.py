# SPDX-License-Identifier: GPL-3.0-or-later
"""The formats of recordings: raw samples, WAV and other sound files, and SigMF."""
