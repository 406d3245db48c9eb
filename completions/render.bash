# shellcheck shell=bash

_render_offer() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_render_offer_files() {
  local extension
  _render_offer -d
  for extension; do
    _render_offer -f -X "!*.$extension"
  done
}

_render() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  COMPREPLY=()
  case $previous in
  --view) _render_offer -W 'color uv depth objects warp lux pixel_size overlap' ;;
  --device) _render_offer -W software ;;
  --golden | --report | --plan) _render_offer -d ;;
  -o | --output | --junit | --json) _render_offer -f ;;
  -s | --size | -D | --define | --frame | --only | --shard | --timeout | --feed) ;;
  *)
    if [[ $current == -* ]]; then
      _render_offer -W '--output --size --define --frame --view --watch --check --golden --update
        --compare --only --shard --timeout --report --junit --json --merge --feed --plan --devices
        --device --quiet --verbose --help --version'
    elif [[ " ${COMP_WORDS[*]} " == *" --compare "* ]]; then
      _render_offer_files png jpg jpeg
    elif [[ " ${COMP_WORDS[*]} " == *" --merge "* ]]; then
      _render_offer_files json
    else
      _render_offer_files ini frag fs glsl obj gltf glb ply stl fbx dae 3ds 3mf
    fi
    ;;
  esac
}

complete -o filenames -F _render render
