#!/usr/bin/env bash
# Adds one table of several systems' records to the summary of a GitHub job.
# Usage: summarize-records.sh PATH/TO/cli.js RECORD...
set -euo pipefail

cli=$1
shift
{
  printf '## Where a prompt goes on each system\n\n'
  printf 'The table has the wirings in which the systems differ.\n\n'
  # Status 1 says that rows differ, which is what the table is for. Any other failure is real.
  node "$cli" diff --markdown "$@" || (($? == 1))
} >>"$GITHUB_STEP_SUMMARY"
