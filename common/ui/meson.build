toolkit_sources = files(
  'cards.c', 'controls.c', 'damage.c', 'entry.c', 'fonts.c', 'frame.c', 'knobs.c', 'lv2_link.c', 'lv2_window.c',
  'menu.c', 'paint.c', 'pixels.c', 'plot.c', 'pointer.c', 'scene.c', 'stencils.c', 'trace.c', 'ui.c', 'values.c', 'widgets.c',
  'x11.c', 'x11_canvas.c', 'x11_errors.c', 'x11_keyboard.c',
)

toolkit_deps = [common_dep]
foreach dep : ui_deps
  toolkit_deps += dep.as_system()
endforeach
toolkit = static_library('toolkit', toolkit_sources, dependencies: toolkit_deps, kwargs: hidden_library)
toolkit_dep = declare_dependency(link_with: toolkit, dependencies: toolkit_deps)
