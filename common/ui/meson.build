toolkit_sources = files(
  'draw/damage.c', 'draw/fonts.c', 'draw/paint.c', 'draw/pixels.c', 'draw/printable.c', 'draw/scene.c',
  'draw/stencils.c', 'draw/trace.c',
  'core/compare.c', 'core/controls.c', 'core/entry.c', 'core/history.c', 'core/levels.c', 'core/pointer.c', 'core/ui.c',
  'core/undo.c', 'core/values.c',
  'widgets/cards.c', 'widgets/chooser.c', 'widgets/footer.c', 'widgets/header.c', 'widgets/knobs.c',
  'widgets/level_meters.c', 'widgets/menu.c', 'widgets/pass.c', 'widgets/plot.c', 'widgets/widgets.c',
  'x11/canvas.c', 'x11/drop.c', 'x11/errors.c', 'x11/keyboard.c', 'x11/selection.c', 'x11/shortcuts.c', 'x11/x11.c',
  'lv2/link.c', 'lv2/window.c',
)

toolkit_deps = [common_dep]
foreach dep : ui_deps
  toolkit_deps += dep.as_system()
endforeach
toolkit = static_library('toolkit', toolkit_sources, dependencies: toolkit_deps, kwargs: hidden_library)
toolkit_dep = declare_dependency(link_with: toolkit, dependencies: toolkit_deps)
