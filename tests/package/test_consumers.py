"""Uses Refrain from outside the checkout, in each way that docs/install.md offers. Needs a finished build."""

import os
import shlex
import shutil
import subprocess

import pytest


def run(*command, **options):
    """Returns the command's standard output, and shows it if the command fails."""
    result = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", **options)
    assert result.returncode == 0, result.stdout
    return result.stdout


def cmake_build(source, folder, *options):
    run("cmake", "-G", "Ninja", "-S", source, "-B", folder, *options)
    run("cmake", "--build", folder)


def install(build, folder):
    """Installs and then moves the result, which must not depend on where it was put."""
    run("cmake", "--install", build, "--prefix", folder / "staged")
    return (folder / "staged").rename(folder / "prefix")


def pkg_config(prefix, *arguments):
    [folder] = prefix.glob("**/pkgconfig")
    return shlex.split(run("pkg-config", *arguments, env={**os.environ, "PKG_CONFIG_PATH": str(folder)}))


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    return install(build, tmp_path_factory.mktemp("installed"))


@pytest.fixture
def example(root, tmp_path):
    return shutil.copytree(root / "tools/examples/crawler", tmp_path / "crawler")


@pytest.fixture
def check_crawler(shop, site):
    def check(program):
        blocks = run(program, f"{site}/1.html").strip().split("\n\n")
        assert [dict(line.split(": ", 1) for line in block.splitlines()) for block in blocks] == [
            {"title": title, "link": site + path, "price": price} for title, path, price in shop.all_products()
        ]

    return check


def test_commands_and_manuals_are_installed(root, prefix):
    assert sorted(path.name for path in (prefix / "bin").iterdir()) == ["refrain", "refrain-seq"]
    assert '"records":[{' in run(prefix / "bin/refrain", root / "fixtures/shop.html")
    assert "(ab)^3" in run(prefix / "bin/refrain-seq", "mrrs", input="ababab\n")
    for name in ["refrain", "refrain-seq"]:
        assert ".SH SYNOPSIS" in (prefix / f"share/man/man1/{name}.1").read_text(encoding="utf-8")


def test_installed_headers_need_no_others(prefix):
    headers = sorted((prefix / "include").rglob("*.hpp"))
    assert prefix / "include/refrain/refrain.hpp" in headers
    source = "".join(f'#include "{header}"\n' for header in headers)
    run("g++", "-std=c++20", "-fsyntax-only", f"-I{prefix}/include", "-x", "c++", "-", input=source)


def test_find_package(prefix, example, check_crawler):
    cmake_build(example, example / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    check_crawler(example / "build/crawler")


def test_pkg_config(prefix, example, check_crawler):
    flags = pkg_config(prefix, "--cflags", "--libs", "refrain-fetch")
    run("g++", "-std=c++20", example / "crawler.cpp", "-o", example / "crawler", *flags)
    check_crawler(example / "crawler")
    assert pkg_config(prefix, "--libs-only-l", "refrain-repeats") == ["-lrefrain_repeats"]


def test_only_the_components_asked_for_need_their_dependencies(prefix, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.25)\nproject(user CXX)\nfind_package(refrain REQUIRED ${COMPONENT})\n"
    )
    no_libraries = {**os.environ, "PKG_CONFIG_LIBDIR": str(tmp_path), "PKG_CONFIG_PATH": ""}
    configure = ["cmake", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}"]
    run(*configure, "-DCOMPONENT=repeats", env=no_libraries)
    refused = subprocess.run([*configure, "-DCOMPONENT="], env=no_libraries, capture_output=True, text=True)
    assert refused.returncode != 0 and "gumbo" in refused.stderr


def test_the_deb_names_its_dependencies(build, tmp_path):
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    [deb] = tmp_path.glob("refrain_*.deb")
    depends = {entry.split()[0] for entry in run("dpkg-deb", "--field", deb, "Depends").split(",")}
    assert {"libgumbo1", "libcurl4", "libgumbo-dev", "libcurl4-openssl-dev", "libstdc++6"} <= depends
    assert not any(name.startswith("libboost") and name.endswith("-dev") for name in depends)
    contents = run("dpkg-deb", "--contents", deb)
    for path in ["bin/refrain", "bin/refrain-seq", "include/refrain/refrain.hpp", "share/man/man1/refrain.1"]:
        assert f"./usr/{path}" in contents


def test_fetch_content_and_shared_libraries(root, example, check_crawler, tmp_path):
    """One test, so that the library is compiled once. It takes the last commit, not the working tree."""
    fetched = example / "fetched"
    commit = run("git", "-C", root, "rev-parse", "HEAD").strip()
    absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ["Boost", "Catch2"]]
    source = [f"-DREFRAIN_GIT_URL={root.as_uri()}", f"-DREFRAIN_GIT_TAG={commit}"]
    cmake_build(example, fetched, *source, *absent, "--no-warn-unused-cli", "-DBUILD_SHARED_LIBS=ON")
    check_crawler(fetched / "crawler")
    commands = run("ninja", "-C", fetched, "-t", "commands")
    assert not [word for word in ["-Werror", "refrain-src/tests", "refrain-src/tools", "-O3"] if word in commands]

    cmake_build(example, fetched, "-DREFRAIN_INSTALL=ON")
    shared = install(fetched, tmp_path)
    shutil.rmtree(fetched)
    cmake_build(example, example / "build", f"-DCMAKE_PREFIX_PATH={shared}")
    assert f"librefrain.so.0 => {shared}" in run("ldd", example / "build/crawler")
    check_crawler(example / "build/crawler")
