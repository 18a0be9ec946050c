liblo_dep = dependency('liblo', include_type: 'system')

# The address space needs no socket and no thread, so tests can drive it alone.
osc_space_sources = files(
  'address.c', 'endpoint.c', 'listing.c', 'outbox.c', 'packet.c', 'pattern.c', 'readout.c', 'roster.c',
  'space.c', 'subscribers.c',
)
osc = static_library(
  'osc',
  osc_space_sources,
  files('config.c', 'listener.c', 'service.c', 'switchboard.c'),
  dependencies: [common_dep, liblo_dep],
  kwargs: hidden_library,
)
osc_dep = declare_dependency(link_with: osc, dependencies: [common_dep, liblo_dep])
