// The matrix products of server/kernels/products.ts in bfloat16, for processors with AVX-512 BF16. Only the training
// scripts load this. Each function takes the WebAssembly memory, and then the arguments of its namesake.
#include <immintrin.h>
#include <node_api.h>
#include <stdint.h>
#include <stdlib.h>

enum { LANES = 16, PANEL = 64, TILE_ROWS = 6, DEPTH_BLOCK = 128, MOST_ARGUMENTS = 8 };

// Two bfloat16 numbers that are neighbours in depth.
typedef uint32_t pair;

static size_t least(size_t a, size_t b) { return a < b ? a : b; }
static size_t padded(size_t width) { return (width + LANES - 1) / LANES * LANES; }
static __mmask16 first(size_t count) { return count >= LANES ? 0xffff : (1u << count) - 1; }

static pair *scratch(size_t length) {
  static pair *buffer;
  static size_t capacity;
  if (length > capacity) {
    free(buffer);
    capacity = 2 * length;
    buffer = aligned_alloc(64, padded(capacity) * sizeof(pair));
  }
  return buffer;
}

static __m512i interleave(__m512 even, __m512 odd) {
  __m512i low = _mm512_cvtepu16_epi32((__m256i)_mm512_cvtneps_pbh(even));
  __m512i high = _mm512_cvtepu16_epi32((__m256i)_mm512_cvtneps_pbh(odd));
  return _mm512_or_si512(low, _mm512_slli_epi32(high, 16));
}

static __m512 load(const float *from, size_t count, size_t stride) {
  if (stride == 1) return _mm512_maskz_loadu_ps(first(count), from);
  __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  __m512i offsets = _mm512_mullo_epi32(lanes, _mm512_set1_epi32(stride));
  return _mm512_mask_i32gather_ps(_mm512_setzero_ps(), first(count), offsets, from, sizeof(float));
}

static void pack(pair *to, const float *from, size_t depth, size_t width, size_t rowStride, size_t columnStride) {
  size_t pairs = (depth + 1) / 2;
  for (size_t panel = 0; panel < width; panel += PANEL) {
    size_t columns = padded(least(PANEL, width - panel));
    for (size_t k = 0; k < depth; k += 2) {
      for (size_t j = 0; j < columns; j += LANES) {
        const float *source = from + k * rowStride + (panel + j) * columnStride;
        size_t count = width - panel - j;
        __m512 odd = load(source + rowStride, k + 1 < depth ? count : 0, columnStride);
        _mm512_storeu_si512(to + panel * pairs + k / 2 * columns + j, interleave(load(source, count, columnStride), odd));
      }
    }
  }
}

// The left factor: pair `k` of row `i` is at `i * rowStride + k * pairStride`.
typedef struct {
  const pair *at;
  size_t rowStride;
  size_t pairStride;
} Left;

// Inlined with constant `rows` and `vectors`, so that the sums stay in registers.
static inline __attribute__((always_inline)) void tile(
    float *to, size_t width, size_t columns, Left left, const pair *panel, size_t pairs, int rows, int vectors) {
  __m512 sums[TILE_ROWS][PANEL / LANES];
  for (int i = 0; i < rows; i++)
    for (int j = 0; j < vectors; j++) sums[i][j] = _mm512_setzero_ps();
  for (size_t k = 0; k < pairs; k++) {
    for (int i = 0; i < rows; i++) {
      __m512bh factor = (__m512bh)_mm512_set1_epi32(left.at[i * left.rowStride + k * left.pairStride]);
      for (int j = 0; j < vectors; j++)
        sums[i][j] = _mm512_dpbf16_ps(sums[i][j], factor, (__m512bh)_mm512_loadu_si512(panel + (k * vectors + j) * LANES));
    }
  }
  for (int i = 0; i < rows; i++) {
    for (int j = 0; j < vectors; j++) {
      float *at = to + i * width + j * LANES;
      __mmask16 mask = first(columns - j * LANES);
      _mm512_mask_storeu_ps(at, mask, _mm512_add_ps(sums[i][j], _mm512_maskz_loadu_ps(mask, at)));
    }
  }
}

#define TILE(ROWS, VECTORS) \
  case 8 * ROWS + VECTORS: tile(to, width, columns, left, panel, pairs, ROWS, VECTORS); break;
#define TILES(ROWS) TILE(ROWS, 1) TILE(ROWS, 2) TILE(ROWS, 3) TILE(ROWS, 4)

static void multiplyPanel(float *to, size_t width, size_t columns, Left left, const pair *panel, size_t pairs, size_t rows) {
  for (size_t i = 0; i < rows; i += TILE_ROWS) {
    switch (8 * least(TILE_ROWS, rows - i) + padded(columns) / LANES) { TILES(1) TILES(2) TILES(3) TILES(4) TILES(5) TILES(6) }
    to += TILE_ROWS * width;
    left.at += TILE_ROWS * left.rowStride;
  }
}

static void multiplyPacked(float *to, Left left, const pair *packed, size_t rows, size_t pairs, size_t width) {
  for (size_t panel = 0; panel < width; panel += PANEL) {
    size_t columns = least(PANEL, width - panel);
    multiplyPanel(to + panel, width, columns, left, packed + panel * pairs, pairs, rows);
  }
}

// `depth` is a multiple of 8.
static void multiply(float *to, const float *left, const pair *packed, size_t rows, size_t depth, size_t width) {
  enum { ROW_BLOCK = 16 * TILE_ROWS };
  pair *rounded = scratch(ROW_BLOCK * depth / 2);
  for (size_t start = 0; start < rows; start += ROW_BLOCK) {
    size_t count = least(ROW_BLOCK, rows - start);
    for (size_t i = 0; i < count * depth; i += LANES) {
      __m512 values = load(left + start * depth + i, count * depth - i, 1);
      _mm256_storeu_si256((__m256i *)(rounded + i / 2), (__m256i)_mm512_cvtneps_pbh(values));
    }
    multiplyPacked(to + start * width, (Left){rounded, depth / 2, 1}, packed, count, depth / 2, width);
  }
}

static void addOuterProducts(float *to, const float *left, const float *right, size_t count, size_t rows, size_t width) {
  pair *packedLeft = scratch(DEPTH_BLOCK * (padded(rows) + padded(width)));
  pair *packedRight = packedLeft + DEPTH_BLOCK * padded(rows);
  for (size_t start = 0; start < count; start += 2 * DEPTH_BLOCK) {
    size_t depth = least(2 * DEPTH_BLOCK, count - start);
    size_t pairs = (depth + 1) / 2;
    pack(packedLeft, left + start * rows, depth, rows, rows, 1);
    pack(packedRight, right + start * width, depth, width, width, 1);
    for (size_t i = 0; i < rows; i += PANEL) {
      size_t height = least(PANEL, rows - i);
      multiplyPacked(to + i * width, (Left){packedLeft + i * pairs, 1, padded(height)}, packedRight, height, pairs, width);
    }
  }
}

static char *readArguments(napi_env env, napi_callback_info info, uint32_t *numbers) {
  napi_value values[MOST_ARGUMENTS];
  size_t count = MOST_ARGUMENTS;
  void *memory;
  napi_get_cb_info(env, info, &count, values, NULL, NULL);
  napi_get_arraybuffer_info(env, values[0], &memory, NULL);
  for (size_t i = 1; i < least(count, MOST_ARGUMENTS); i++) napi_get_value_uint32(env, values[i], &numbers[i - 1]);
  return memory;
}

static napi_value callPack(napi_env env, napi_callback_info info) {
  uint32_t n[MOST_ARGUMENTS];
  char *memory = readArguments(env, info, n);
  pack((pair *)(memory + n[0]), (float *)(memory + n[1]), n[2], n[3], n[4], n[5]);
  return NULL;
}

static napi_value callMultiply(napi_env env, napi_callback_info info) {
  uint32_t n[MOST_ARGUMENTS];
  char *memory = readArguments(env, info, n);
  multiply((float *)(memory + n[0]), (float *)(memory + n[1]), (pair *)(memory + n[2]), n[3], n[4], n[5]);
  return NULL;
}

static napi_value callAddOuterProducts(napi_env env, napi_callback_info info) {
  uint32_t n[MOST_ARGUMENTS];
  char *memory = readArguments(env, info, n);
  addOuterProducts((float *)(memory + n[0]), (float *)(memory + n[1]), (float *)(memory + n[2]), n[3], n[4], n[5]);
  return NULL;
}

NAPI_MODULE_INIT() {
  napi_property_descriptor functions[] = {
      {.utf8name = "pack", .method = callPack},
      {.utf8name = "multiply", .method = callMultiply},
      {.utf8name = "addOuterProducts", .method = callAddOuterProducts},
  };
  napi_define_properties(env, exports, 3, functions);
  return exports;
}
