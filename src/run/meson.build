run_dependencies = [gpu, verify]

run = declare_dependency(
  dependencies: run_dependencies,
  link_with: static_library(
    'run',
    files(
      'batch.c',
      'destination.c',
      'frame_check.c',
      'frame_job.c',
      'frame_writer.c',
      'inputs.c',
      'job_list.c',
      'listener.c',
      'orphans.c',
      'path_conflicts.c',
      'preflight.c',
      'process_pool.c',
      'render_context.c',
      'reports.c',
      'run.c',
      'scene_job.c',
      'scene_read.c',
      'watch.c',
    ),
    c_args: strict_warnings,
    dependencies: run_dependencies,
  ),
)
