// Downloading pages and following a listing across them. Link refrain::fetch.
#pragma once

#include <refrain/fetch/address.hpp>
#include <refrain/fetch/client.hpp>
#include <refrain/fetch/listing.hpp>
#include <refrain/fetch/robots.hpp>
