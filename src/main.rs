//! The `shadelab` command. It prepares the process, which a library must not do, and hands over.

fn main() -> std::process::ExitCode {
    quiet_drivers();
    keep_freed_memory();
    shadelab::run_command_line()
}

/// Mesa's drivers print notes that look like errors of ours. Settings that the user has made are kept.
fn quiet_drivers() {
    let mut settings = vec![("MESA_VK_IGNORE_CONFORMANCE_WARNING", "true"), ("EGL_LOG_LEVEL", "fatal")];
    let is_set = |name: &str| std::env::var_os(name).is_some();
    // The layer that sorts devices looks for a Wayland compositor, and complains if there is no folder
    // to look in. We sort them ourselves.
    if !["XDG_RUNTIME_DIR", "MESA_VK_DEVICE_SELECT", "DRI_PRIME"].into_iter().any(is_set) {
        settings.push(("NODEVICE_SELECT", "1"));
    }
    for (name, value) in settings.into_iter().filter(|(name, _)| !is_set(name)) {
        // SAFETY: no other thread exists yet.
        unsafe { std::env::set_var(name, value) };
    }
}

/// A software rasteriser allocates its work lists anew for each frame. glibc would hand that memory back
/// to the system each time, and fetching it again takes as long as drawing a million triangles.
fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: `mallopt` only sets numbers inside the allocator, and no other thread exists yet.
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, 512 << 20);
        // Setting one threshold stops glibc from adjusting the other by itself.
        libc::mallopt(libc::M_MMAP_THRESHOLD, 8 << 20);
    }
}
