// The environment of a launched program. It is that of a person at an xterm, so that a test gives
// the same result on a laptop and in CI.
import { definedOptions } from '../../check';
import type { LaunchOptions } from './types';

/** Ink draws only its last frame if it finds one of these, and many programs stop prompting. */
const SIGNS_OF_CI = `
  CI CI_.* CONTINUOUS_INTEGRATION BUILD_ID BUILD_NUMBER RUN_ID APPVEYOR bamboo_planKey
  BITBUCKET_BUILD_NUMBER BITBUCKET_COMMIT BITRISE_IO BUILDKITE CIRCLECI CIRRUS_CI
  CODEBUILD_BUILD_ARN CODEBUILD_BUILD_ID DRONE GITEA_ACTIONS GITHUB_ACTIONS GITLAB_CI
  GO_PIPELINE_LABEL HUDSON_URL JENKINS_URL NETLIFY SEMAPHORE SYSTEM_TEAMFOUNDATIONCOLLECTIONURI
  TEAMCITY_VERSION TF_BUILD TRAVIS AGOLA_GIT_REF BUILDER_OUTPUT CF_PAGES EAS_BUILD
  HEROKU_TEST_RUN_ID RENDER VERCEL`;

const COLOUR_SWITCHES = `
  NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE NODE_DISABLE_COLORS PYTHON_COLORS PY_COLORS
  CARGO_TERM_COLOR npm_config_color DEBUG_COLORS MOCHA_COLORS`;

/** These would hide a prompt that the program forgets to flush. */
const BUFFERING_SWITCHES = `
  PYTHONUNBUFFERED _STDBUF_[IOE] STDBUF\\d* NSUnbufferedIO GFORTRAN_UNBUFFERED_.*`;

/** These describe the terminal that the tests were started in, which the program never gets. */
const OUTER_TERMINAL = 'TERM COLUMNS LINES COLORTERM TERM_PROGRAM TERM_PROGRAM_VERSION';

const NAMES = [SIGNS_OF_CI, COLOUR_SWITCHES, BUFFERING_SWITCHES, OUTER_TERMINAL];
const NOT_INHERITED = new RegExp(`^(?:${NAMES.join(' ').trim().replace(/\s+/g, '|')})$`, 'i');

export function environmentWith(given: LaunchOptions['env']): Record<string, string> {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const variables = { ...Object.fromEntries(inherited), TERM: 'xterm-256color', ...given };
  return definedOptions(variables) as Record<string, string>;
}
