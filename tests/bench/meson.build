# Programs that measure speed or memory. They are built with the tests, and never run as tests.
